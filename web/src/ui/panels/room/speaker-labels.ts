// The speakers' names and positions, in the room as it is seen from above.
import { nothing, svg, type SVGTemplateResult } from "lit";
import type { FullSpeaker } from "../../../scene/types.js";
import type { Store } from "../../../session/store.js";
import { formatFixed, formatNumber, shortened } from "../../../util/words.js";
import { beside, placeLabels, squareAt } from "./labels.js";
import { silenceOf, speakerPixel, speakerScale } from "./speakers.js";
import { farthestSpeaker, type RoomView, towards, translate } from "./view.js";

/** With more speakers or a smaller ring, only the chosen one shows its position. */
const CAPTIONED_SPEAKERS = 8;
const CAPTIONED_RING_PIXELS = 170;
/** From straight out of the ring, in the order in which they are tried. */
const TURNS_DEGREES = [0, 30, -30, 60, -60, 90, -90, 135, -135, 180];
const LETTER_PIXELS = 8;
const CAPTION_LETTER_PIXELS = 5.6;
const LISTENER_PIXELS = 18;

function wordsFor(store: Store, view: RoomView, speaker: FullSpeaker, index: number) {
  const { scene } = store.session;
  const height = speaker.elevation > 0 ? " ↑" : speaker.elevation < 0 ? " ↓" : "";
  const position = `${formatNumber(speaker.azimuth, 1)}° · ${formatFixed(speaker.distance, 2)} m`;
  const hasRoom =
    scene.speakers.length <= CAPTIONED_SPEAKERS &&
    farthestSpeaker(scene) * view.pixelsPerMetre >= CAPTIONED_RING_PIXELS &&
    speaker.elevation === 0;
  const caption = silenceOf(store, index) ?? (speaker.solo ? "solo" : position);
  return {
    name: shortened(speaker.name, 12) + height,
    caption: hasRoom || store.editing.selected === index ? caption : undefined,
  };
}

/** Each is drawn from its speaker. One with no free place shows only when that is pointed at. */
export function speakerLabels(store: Store, view: RoomView): SVGTemplateResult[] {
  const { speakers, listener } = store.session.scene;
  const radius = 24 * speakerScale(store, view);
  const labels = speakers.map((speaker, index) => {
    const { name, caption } = wordsFor(store, view, speaker, index);
    const at = speakerPixel(store, view, speaker);
    const halfWidth = Math.max(
      (CAPTION_LETTER_PIXELS / 2) * (caption?.length ?? 0),
      (LETTER_PIXELS / 2) * name.length,
    );
    const size = { halfWidth, halfHeight: caption ? 15 : 7 };
    // Labels stand outside the ring; those of speakers overhead, inside it.
    const side = speaker.azimuth + (speaker.elevation > 20 ? 180 : 0);
    const places = TURNS_DEGREES.map((turn) =>
      beside(at, radius + 2, towards({ left: 0, top: 0 }, side + turn, 1), size),
    );
    return { name, caption, at, places, ...size };
  });
  const obstacles = [
    squareAt(view.toPixel(listener), LISTENER_PIXELS),
    ...labels.map(({ at }) => squareAt(at, 0.75 * radius)),
  ];
  const placed = placeLabels(labels, obstacles, view);
  return labels.map(({ name, caption, at, places: [first = at] }, index) => {
    const { left, top } = placed[index] ?? first;
    const baseline = { left: left - at.left, top: top - at.top + (caption ? -3 : 4) };
    return svg`<g transform=${translate(baseline)} class="label ${placed[index] ? "" : "crowded"}">
      <text class="name">${name}</text>
      ${caption ? svg`<text class="caption" y="14">${caption}</text>` : nothing}
    </g>`;
  });
}
