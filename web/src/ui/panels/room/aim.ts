// Turning a speaker: the knob on its axis, and the beam that shows where it points.
import { svg } from "lit";
import { aimSpeaker } from "../../../scene/speaker-edits.js";
import type { FullScene, FullSpeaker } from "../../../scene/types.js";
import type { Store } from "../../../session/store.js";
import { toDegrees, wrapDegrees } from "../../../util/numbers.js";
import { formatNumber } from "../../../util/words.js";
import type { Handle } from "./handles.js";
import { silenceOf, speakerPixel } from "./speakers.js";
import { type RoomView, towards } from "./view.js";

const KNOB_PIXELS = 44;
const SNAP_DEGREES = 2;
/** With more speakers than this, only the chosen one has a knob. */
const MOST_KNOBS = 9;

export const isDirectional = ({ directivity = "omni" }: FullScene): boolean =>
  directivity !== "omni";

const facingOf = ({ azimuth, aim = 0 }: FullSpeaker): number => azimuth + aim + 180;

function describeAim(aim: number): string {
  if (aim === 0) return "facing the centre";
  return `turned ${formatNumber(Math.abs(aim), 1)}° ${aim > 0 ? "anticlockwise" : "clockwise"}`;
}

/** The speakers whose aim matters, with their places in the scene. */
function aimed(store: Store): [number, FullSpeaker][] {
  const { scene } = store.session;
  if (!isDirectional(scene)) return [];
  return [...scene.speakers.entries()].filter(
    ([index, { subwoofer }]) => !subwoofer && !silenceOf(store, index),
  );
}

/** Long enough to show where the axes cross. */
export function drawAxes(store: Store, view: RoomView) {
  const lines = aimed(store).map(([, speaker]) => {
    const from = speakerPixel(store, view, speaker);
    const to = towards(from, facingOf(speaker), speaker.distance * view.pixelsPerMetre);
    return `M${from.left} ${from.top}L${to.left} ${to.top}`;
  });
  return svg`<path class="axis" d=${lines.join("")} />`;
}

export function aimHandles(store: Store, view: RoomView): Handle[] {
  const { scene } = store.session;
  const { mirror, selected } = store.editing;
  const all = aimed(store);
  return all
    .filter(([index]) => all.length <= MOST_KNOBS || index === selected)
    .map(([index, speaker]) => {
      const aim = wrapDegrees(speaker.aim ?? 0);
      const at = speakerPixel(store, view, speaker);
      return {
        id: `aim ${index}`,
        classes: "gaze",
        at: towards(at, facingOf(speaker), KNOB_PIXELS),
        label: `Aim of ${speaker.name}`,
        value: { now: aim, min: -180, max: 180, text: describeAim(aim) },
        movable: true,
        shape: svg`<circle class="target" r="15" /><circle class="focus" r="12" /><circle class="knob" r="5" />`,
        drag(to, start) {
          const facing = toDegrees(Math.atan2(at.left - to.left, at.top - to.top));
          const degrees = wrapDegrees(facing - speaker.azimuth - 180);
          const snapped = Math.abs(degrees) < SNAP_DEGREES ? 0 : Math.round(degrees);
          return { scene: aimSpeaker(start.scene, index, snapped, mirror) };
        },
        // A front speaker faces down the screen, where anticlockwise is to the right.
        nudge: ({ left, forward }) => ({
          scene: aimSpeaker(scene, index, aim + forward - left, mirror),
        }),
      };
    });
}
