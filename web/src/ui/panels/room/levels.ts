import type { MeterReading } from "../../../engine/types.js";
import { earlierPlaces } from "../../../scene/speaker-edits.js";
import type { Store } from "../../../session/store.js";
import { clamp } from "../../../util/numbers.js";

/** The meters' scale, in dB of RMS below full scale. */
const SCALE_DB = { empty: -54, full: -14 };
/** The share of the scale that a meter may fall in one reading. */
const FALL = 0.04;

/** Moves the speakers' rings directly, since a render for each reading would be wasted. */
export class Levels {
  private shown: number[] = [];

  /** Returns each speaker's level, from 0 to 1. */
  show(root: ParentNode, { session, goodScene }: Store, reading?: MeterReading): number[] {
    // While a scene is refused, the readings are those of the last good one's speakers.
    const channels = earlierPlaces(session.scene.speakers, goodScene?.speakers ?? []);
    const rings = root.querySelectorAll(".level");

    this.shown = Array.from(rings, (ring, index) => {
      const channel = channels[index] ?? -1;
      const decibels = 20 * Math.log10(reading?.speakerRms[channel] ?? 0);
      const share = (decibels - SCALE_DB.empty) / (SCALE_DB.full - SCALE_DB.empty);
      const falling = reading ? (this.shown[index] ?? 0) - FALL : 0;
      const level = clamp(Math.max(share, falling), { min: 0, max: 1 });
      // The ring fills from the speaker's front, both ways.
      ring.setAttribute("stroke-dasharray", `${level.toFixed(3)} ${(1 - level).toFixed(3)}`);
      ring.setAttribute("stroke-dashoffset", (level / 2).toFixed(3));

      return level;
    });
    return this.shown;
  }
}
