import type { Pose } from "../../scene/types.js";
import type { Notices } from "../../session/notices.js";
import { type HeadState, trackedHead } from "../../session/tracked-head.js";
import { rounded, wrapDegrees } from "../../util/numbers.js";
import { about, anglesOf, inTurn, inverse } from "../../util/rotation.js";
import { same } from "../../util/same.js";
import { action, tracked } from "../../util/signals.js";
import { midi } from "./midi.js";
import { phone } from "./phone.js";
import type { Reading, Sensor } from "./sensor.js";

interface TrackerKind {
  name: string;
  isPossible(): boolean;
  sensor: Sensor;
  /** What is said if it has given no reading after this long. */
  silence: { ms: number; reason: string };
}

export const TRACKERS = {
  webcam: {
    name: "Webcam",
    isPossible: () => navigator.mediaDevices !== undefined,
    sensor: async (...given) => (await import("./webcam.js")).webcam(...given),
    silence: { ms: 8000, reason: "The camera has found no face. Face it, in good light." },
  },
  phone: {
    name: "This device's sensors",
    isPossible: () => "DeviceOrientationEvent" in globalThis,
    sensor: phone,
    silence: { ms: 2000, reason: "This device reports no motion sensor." },
  },
  midi: {
    name: "MIDI tracker",
    isPossible: () => "requestMIDIAccess" in navigator,
    sensor: midi,
    silence: {
      ms: 3000,
      reason: "No Supperware tracker or MrHeadTracker is sending. Plug one in.",
    },
  },
} satisfies Record<string, TrackerKind>;

export type TrackerId = keyof typeof TRACKERS;

const FRONT: HeadState = { yaw: 0, pitch: 0, roll: 0, leanMetres: 0 };
const GLIDE_MS = 400;
const GLIDE_STEP_MS = 10;

/** The head's turn since `centre`, in the axes that it had there with its crown taken as upright. */
export function poseFrom(centre: Reading, { rotation }: Reading): Pose {
  const facing = about("z", centre.heading ?? anglesOf(centre.rotation).yaw);
  return anglesOf(inTurn(inverse(facing), rotation, inverse(centre.rotation), facing));
}

function between(from: HeadState, to: HeadState, progress: number): HeadState {
  const share = Math.sin((Math.PI / 2) * progress) ** 2;
  const angle = (axis: keyof Pose) => from[axis] + share * wrapDegrees(to[axis] - from[axis]);
  const leanMetres = from.leanMetres + share * (to.leanMetres - from.leanMetres);
  return { yaw: angle("yaw"), pitch: angle("pitch"), roll: angle("roll"), leanMetres };
}

/** Drives `trackedHead` from one sensor. Wherever the pose would jump, it glides. */
class HeadTracker {
  @tracked id?: TrackerId;
  @tracked leanMovesSeat = false;
  /** The trackers' makers state no signs, and a tracker can be worn either way round. */
  @tracked reversed: (keyof Pose)[] = [];
  private running?: AbortController;
  private centre?: Reading;
  private latest?: Reading;
  private glide?: { from: HeadState; startMs: number; timer: ReturnType<typeof setInterval> };
  private isDrawing = false;

  /** Call it from a click: browsers ask for permission only then. Any trouble becomes a notice. */
  async start(id: TrackerId, notices: Notices): Promise<void> {
    this.stop();
    const { signal } = (this.running = new AbortController());
    const say = (reason: string) =>
      notices.add({ key: this, level: "warning", message: `${reason} The head faces the front.` });
    const lost = (reason: string) => {
      if (signal.aborted) return;
      this.lose();
      say(reason);
    };
    const read = (reading: Reading) => {
      if (signal.aborted) return;
      if (trackedHead.isLost) notices.withdraw(this);
      this.read(reading);
    };
    notices.withdraw(this);
    signal.addEventListener("abort", () => notices.withdraw(this));
    this.id = trackedHead.tracker = id;
    try {
      const { sensor, silence } = TRACKERS[id];
      await sensor({ read, lost }, signal);
      setTimeout(() => this.centre || lost(silence.reason), silence.ms);
    } catch (error) {
      if (signal.aborted) return;
      this.stop();
      say((error as Error).message);
    }
  }

  @action stop(): void {
    if (!this.running) return;
    this.running.abort();
    this.lose();
    this.running = this.centre = this.id = trackedHead.tracker = undefined;
  }

  /** Takes the present pose and place as the front. */
  recentre(): void {
    this.change(() => (this.centre = this.latest));
  }

  /** Changes a setting, with a glide to the pose that results. */
  @action change(apply: () => unknown): void {
    apply();
    if (trackedHead.state) this.beginGlide();
  }

  @action private read(reading: Reading): void {
    if (trackedHead.isLost && this.centre) this.beginGlide();
    this.centre ??= reading;
    this.latest = reading;
    trackedHead.isLost = false;
    this.publish();
  }

  @action private lose(): void {
    if (!trackedHead.isLost) trackedHead.losses++;
    trackedHead.isLost = true;
    this.change(() => (this.latest = undefined));
  }

  private get target(): HeadState {
    const { centre, latest } = this;
    if (!centre || !latest) return FRONT;
    const pose = poseFrom(centre, latest);
    if (this.id === "midi") for (const axis of this.reversed) pose[axis] *= -1;
    const leanMetres = (latest.leftMetres ?? 0) - (centre.leftMetres ?? 0);
    return { ...pose, leanMetres: this.leanMovesSeat ? leanMetres : 0 };
  }

  private beginGlide(): void {
    const timer = this.glide?.timer ?? setInterval(() => this.publish(), GLIDE_STEP_MS);
    this.glide = { from: trackedHead.state ?? FRONT, startMs: performance.now(), timer };
  }

  private publish(): void {
    const { glide, target } = this;
    const progress = glide ? (performance.now() - glide.startMs) / GLIDE_MS : 1;
    if (glide && progress < 1) trackedHead.state = between(glide.from, target, progress);
    else {
      clearInterval(glide?.timer);
      this.glide = undefined;
      trackedHead.state = this.running && target;
    }
    if (!this.isDrawing) requestAnimationFrame(() => this.draw());
    this.isDrawing = true;
  }

  private draw(): void {
    this.isDrawing = false;
    const { state } = trackedHead;
    const shown = state && {
      yaw: rounded(state.yaw, 0),
      pitch: rounded(state.pitch, 0),
      roll: rounded(state.roll, 0),
      leanMetres: rounded(state.leanMetres, 2),
    };
    if (!same(shown, trackedHead.shown)) trackedHead.shown = shown;
  }
}

export const headTracker = new HeadTracker();
