import { nothing, svg, type SVGTemplateResult } from "lit";
import { type Position, toPoint, toPosition } from "../../../scene/positions.js";
import { changeSpeaker, moveSpeaker, removeSpeaker } from "../../../scene/speaker-edits.js";
import type { FullSpeaker } from "../../../scene/types.js";
import type { Store } from "../../../session/store.js";
import { clamp, rounded } from "../../../util/numbers.js";
import { describeDirection, formatFixed, formatNumber, shortened } from "../../../util/words.js";
import type { Beam } from "./glow.js";
import type { Handle } from "./handles.js";
import { farthestSpeaker, type Pixel, type RoomView, towards, translate } from "./view.js";

const SNAP_PIXELS = 6;
const NUDGE_METRES = 0.05;
/** With more speakers or a smaller ring, only the chosen one shows its position. */
const CAPTIONED_SPEAKERS = 8;
const CAPTIONED_RING_PIXELS = 170;

/** Why a speaker makes no sound, if it makes none. */
export function silenceOf(
  store: Store,
  index: number,
): "muted" | "not soloed" | "silent" | undefined {
  const { speakers } = store.session.scene;
  // A solo overrides a mute, as it does in the core.
  if (!speakers[index]?.solo) {
    if (speakers[index]?.mute) return "muted";
    if (speakers.some(({ solo }) => solo)) return "not soloed";
  }
  const fed = store.problem ? [] : (store.report?.speakerIsFed ?? []);
  return fed.length === speakers.length && !fed[index] ? "silent" : undefined;
}

/** What a speaker's handle has in common in every view. */
export function speakerBasics(store: Store, speaker: FullSpeaker, index: number) {
  const silence = silenceOf(store, index);
  const problems = store.problem ? [store.problem] : (store.report?.notes ?? []);
  const states = [
    silence && "silent",
    store.editing.selected === index && "selected",
    problems.some((problem) => problem.speaker === index) && "faulty",
  ];
  const text = [describeDirection(speaker), `${formatNumber(speaker.distance)} m`, silence];
  return {
    id: `speaker ${index}`,
    classes: ["speaker", ...states].filter(Boolean).join(" "),
    value: {
      now: toPosition(toPoint({ ...speaker, elevation: 0 })).azimuth,
      min: -180,
      max: 180,
      text: text.filter(Boolean).join(", "),
    },
    onFocus: () => store.edit({ selected: index }),
  };
}

/** Seen from above, what is higher is nearer. That parts speakers that stand over each other. */
const perspective = (store: Store, speaker: FullSpeaker): number =>
  1 + (0.3 * toPoint(speaker).z) / farthestSpeaker(store.session.scene);

export function speakerPixel(store: Store, view: RoomView, speaker: FullSpeaker): Pixel {
  const { x, y } = toPoint(speaker);
  const scale = perspective(store, speaker);
  return view.toPixel({ x: x * scale, y: y * scale });
}

export const beamOf = (store: Store, view: RoomView, speaker: FullSpeaker): Beam => ({
  from: speakerPixel(store, view, speaker),
  azimuth: speaker.azimuth + (speaker.aim ?? 0),
  pixels: speaker.distance * view.pixelsPerMetre * (speaker.subwoofer ? 0.3 : 0.9),
});

export function speakerHandle(
  store: Store,
  view: RoomView,
  speaker: FullSpeaker,
  index: number,
  movable: boolean,
): Handle {
  const { scene } = store.session;
  const { mirror } = store.editing;
  const at = speakerPixel(store, view, speaker);
  const scale = perspective(store, speaker);
  return {
    ...speakerBasics(store, speaker, index),
    label: `${speaker.subwoofer ? "Subwoofer" : "Speaker"} ${speaker.name}`,
    at,
    movable,
    shape: drawSpeaker(store, view, speaker, index, at),
    drag(to, start) {
      const { x, y } = view.toFloor(to);
      const position = toPosition({ x: x / scale, y: y / scale, z: toPoint(speaker).z });
      const distances = start.scene.speakers.map(({ distance }) => distance);
      const snapMetres = SNAP_PIXELS / view.pixelsPerMetre;
      const snapped: Position = {
        azimuth: Math.abs(y) < snapMetres ? (x < 0 ? 180 : 0) : Math.round(position.azimuth),
        elevation: rounded(position.elevation, 1),
        distance:
          distances.find((distance) => Math.abs(distance - position.distance) < snapMetres) ??
          rounded(position.distance, 2),
      };
      // Back at its own distance it keeps its elevation too, so that it can go round a ring.
      if (snapped.distance === speaker.distance) snapped.elevation = speaker.elevation;
      return { scene: moveSpeaker(start.scene, index, snapped, mirror) };
    },
    nudge({ left, forward, up }) {
      const to = {
        azimuth: speaker.azimuth + left,
        elevation: rounded(speaker.elevation + up, 6),
        distance: rounded(speaker.distance + forward * NUDGE_METRES, 6),
      };
      return { scene: moveSpeaker(scene, index, to, mirror) };
    },
    onKey(key) {
      if (key === "m" || key === "s") {
        const setting = key === "m" ? "mute" : "solo";
        const changes = { [setting]: speaker[setting] ? undefined : true };
        store.update({ scene: changeSpeaker(scene, index, changes) });
      } else if ((key === "delete" || key === "backspace") && scene.speakers.length > 1) {
        store.update({ scene: removeSpeaker(scene, index) });
      } else {
        return false;
      }
      return true;
    },
  };
}

function drawSpeaker(
  store: Store,
  view: RoomView,
  speaker: FullSpeaker,
  index: number,
  at: Pixel,
): SVGTemplateResult {
  const { scene } = store.session;
  const count = scene.speakers.length;
  const ringPixels = farthestSpeaker(scene) * view.pixelsPerMetre;
  const size = clamp(Math.min(0.35 + ringPixels / 380, 2.8 / Math.sqrt(count)), {
    min: 0.55,
    max: 1,
  });
  const isSelected = store.editing.selected === index;
  const height = speaker.elevation > 0 ? " ↑" : speaker.elevation < 0 ? " ↓" : "";
  const position = `${formatNumber(speaker.azimuth, 1)}° · ${formatFixed(speaker.distance, 2)} m`;
  const hasRoom =
    count <= CAPTIONED_SPEAKERS && ringPixels >= CAPTIONED_RING_PIXELS && speaker.elevation === 0;
  const caption = silenceOf(store, index) ?? (speaker.solo ? "solo" : position);
  const showsCaption = isSelected || hasRoom;

  // Labels stand outside the ring; those of speakers below the ears, inside it.
  const side = speaker.azimuth + (speaker.elevation < 0 ? 180 : 0);
  const away = towards({ left: 0, top: 0 }, side, 1);
  const gap = 24 * size + 4;
  const halfWidth = showsCaption ? 36 : 4 * Math.min(speaker.name.length + height.length, 10);
  const outward = (share: number): number => clamp(1.3 * share, { min: -1, max: 1 });
  const label = {
    left: away.left * gap + outward(away.left) * halfWidth,
    top: away.top * gap + (showsCaption ? outward(away.top) * 16 - 3 : outward(away.top) * 8 + 4),
  };
  if (Math.abs(at.left + label.left - view.width / 2) + halfWidth > view.width / 2 - 2) {
    const slack = Math.max(0, view.width / 2 - 2 - halfWidth);
    label.left = view.width / 2 + Math.sign(away.left) * slack - at.left;
    label.top = away.top > 0.2 ? gap + 14 : -gap - (showsCaption ? 20 : 6);
  }

  return svg`
    <circle class="target" r=${Math.max(14, 26 * size)} />
    <g transform="rotate(${-speaker.azimuth - (speaker.aim ?? 0)}) scale(${size})">
      <circle class="focus" r="28" />
      <circle class="body" r="22" />
      <circle class="level" r="22" pathLength="1" stroke-dasharray="0 1" transform="rotate(90)" />
      ${
        speaker.subwoofer
          ? svg`<path class="cabinet" d="M-9 -9h18v18h-18z" /><circle class="cone" r="5" />`
          : svg`<path class="cabinet" d="M-4.5 -10h9v6l6.5 10h-22l6.5 -10z" />
              <path class="wave" d="M-6 11q6 4 12 0" />`
      }
    </g>
    <g transform=${translate(label)} class="label">
      <text class="name">${shortened(speaker.name, 12)}${height}</text>
      ${showsCaption ? svg`<text class="caption" y="14">${caption}</text>` : nothing}
    </g>`;
}
