import { svg, type SVGTemplateResult } from "lit";
import { type Position, toPoint, toPosition } from "../../../scene/positions.js";
import { changeSpeaker, moveSpeaker, removeSpeaker } from "../../../scene/speaker-edits.js";
import type { FullSpeaker } from "../../../scene/types.js";
import type { Store } from "../../../session/store.js";
import { clamp, rounded } from "../../../util/numbers.js";
import { describeDirection, formatNumber } from "../../../util/words.js";
import type { Beam } from "./glow.js";
import type { Handle } from "./handles.js";
import { farthestSpeaker, type Pixel, type RoomView } from "./view.js";

const SNAP_PIXELS = 6;
const NUDGE_METRES = 0.05;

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

/** What is overhead is drawn further in, which parts speakers that stand over each other. */
const perspective = (store: Store, speaker: FullSpeaker): number =>
  1 - (0.3 * Math.max(0, toPoint(speaker).z)) / farthestSpeaker(store.session.scene);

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
  { movable, label }: { movable: boolean; label?: SVGTemplateResult },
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
    shape: svg`${drawSpeaker(speaker, speakerScale(store, view))}${label}`,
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

/** Speakers shrink as they grow many, or as the room grows small. */
export function speakerScale(store: Store, view: RoomView): number {
  const { scene } = store.session;
  const ringPixels = farthestSpeaker(scene) * view.pixelsPerMetre;
  const fitting = Math.min(0.35 + ringPixels / 380, 2.8 / Math.sqrt(scene.speakers.length));
  return clamp(fitting, { min: 0.55, max: 1 });
}

function drawSpeaker(speaker: FullSpeaker, size: number): SVGTemplateResult {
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
    </g>`;
}
