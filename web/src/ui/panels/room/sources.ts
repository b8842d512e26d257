import { svg } from "lit";
import type { Placement } from "../../../engine/types.js";
import { isPanned, panningOf } from "../../../scene/panning.js";
import type { Session } from "../../../session/store.js";
import { moveSource, type PlacedSource } from "../../../sources/source-choice.js";
import { clamp, toDegrees, wrapDegrees } from "../../../util/numbers.js";
import { describeDirection } from "../../../util/words.js";
import type { Handle, Nudge } from "./handles.js";
import { farthestSpeaker, type RoomView, towards } from "./view.js";

/** A placed sound has a direction but no distance. It is drawn this far towards the speakers. */
const RING_SHARE = 0.66;

const LABEL_PLACES = {
  above: { x: 0, y: -17, anchor: "middle" },
  below: { x: 0, y: 25, anchor: "middle" },
  left: { x: -15, y: 4, anchor: "end" },
  right: { x: 15, y: 4, anchor: "start" },
};
type LabelPlace = keyof typeof LABEL_PLACES;

/** Neighbours' labels go on opposite sides. A lone one stands clear of the line to its image. */
function labelPlace(source: PlacedSource, all: PlacedSource[]): LabelPlace {
  const { azimuth } = source;
  if (all.length > 1) {
    return all.toSorted((a, b) => a.azimuth - b.azimuth).indexOf(source) % 2 ? "below" : "above";
  }
  if (Math.abs(Math.abs(azimuth) - 90) < 30) return "above";
  return azimuth >= 0 ? "left" : "right";
}

export const placeSource = (session: Session, index: number, to: Placement): Partial<Session> => ({
  source: moveSource(session.source, index, to),
});

/** What a placed sound's handle has in common in every view. */
export function sourceBasics(
  session: Session,
  source: PlacedSource,
  index: number,
  place: LabelPlace,
) {
  const { x, y, anchor } = LABEL_PLACES[place];
  return {
    id: `source ${index}`,
    classes: "source",
    value: {
      now: Math.round(source.azimuth),
      min: -180,
      max: 180,
      text: `${isPanned(session.scene) && source.azimuth !== 0 ? "panned " : ""}${describeDirection(source)}`,
    },
    shape: svg`
      <circle class="target" r="18" />
      <circle class="focus" r="15" />
      <path class="dot" d="M0 -10l10 10l-10 10l-10 -10z" />
      <g class="label"><text class=${anchor} x=${x} y=${y}>${source.name}</text></g>`,
    nudge: ({ left, forward, up }: Nudge) =>
      placeSource(session, index, {
        azimuth: wrapDegrees(Math.round(source.azimuth) + left),
        elevation: clamp(source.elevation + forward + up, { min: -90, max: 90 }),
      }),
  };
}

export function sourceHandles(
  session: Session,
  view: RoomView,
  sources: PlacedSource[],
  movable: boolean,
): Handle[] {
  const ring = RING_SHARE * farthestSpeaker(session.scene) * view.pixelsPerMetre;
  const { drawn, placed } = panningOf(session.scene);
  return sources.map((source, index) => ({
    ...sourceBasics(session, source, index, labelPlace(source, sources)),
    label: `Sound source: ${source.name}`,
    at: towards(view.centre, drawn(source.azimuth), ring),
    movable,
    drag(to, start) {
      const { x, y } = view.toFloor(to);
      return placeSource(start, index, {
        azimuth: Math.round(placed(toDegrees(Math.atan2(y, x)))) + 0,
      });
    },
  }));
}
