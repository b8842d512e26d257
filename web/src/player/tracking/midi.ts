// Two head trackers that speak MIDI: Supperware's, and IEM's MrHeadTracker.
import type { Pose } from "../../scene/types.js";
import { toDegrees } from "../../util/numbers.js";
import { rotationOf } from "../../util/rotation.js";
import type { Sensor } from "./sensor.js";

const SUPPERWARE_PORT = /head tracker/i;
const SUPPERWARE = [0xf0, 0x00, 0x21, 0x42];
const START_AT_100_HZ = [...SUPPERWARE, 0x00, 0x00, 0x28, 0x01, 0x01, 0x03, 0x40, 0xf7];
const POSE_HEADER = [...SUPPERWARE, 0x40, 0x00];

const CONTROL_CHANGE = 0xb0;
const FIRST_HIGH_CONTROLLER = 16;
const FIRST_LOW_CONTROLLER = 48;

const poseOf = ([yaw = 0, pitch = 0, roll = 0]: number[]): Pose => ({ yaw, pitch, roll });

/** Turns one port's messages into poses. */
export class MidiPoses {
  private readonly lowParts = [0, 0, 0];
  private readonly angles = [0, 0, 0];
  private readonly heard = new Set<number>();

  /** A pose, if the message completes one. */
  take(message: Uint8Array): Pose | undefined {
    const [status = 0, controller = 0, value = 0] = message;
    if ((status & 0xf0) === CONTROL_CHANGE) return this.takeController(controller, value);
    if (message.length !== 13 || POSE_HEADER.some((byte, at) => message[at] !== byte)) return;
    return poseOf(
      [6, 8, 10].map((at) => {
        const steps = 128 * (message[at] ?? 0) + (message[at + 1] ?? 0);
        return toDegrees((steps >= 8192 ? steps - 16384 : steps) / 2048);
      }),
    );
  }

  private takeController(controller: number, value: number): Pose | undefined {
    const low = controller - FIRST_LOW_CONTROLLER;
    if (low in this.lowParts) this.lowParts[low] = value;
    const axis = controller - FIRST_HIGH_CONTROLLER;
    if (!(axis in this.angles)) return undefined;
    this.angles[axis] = (360 * (128 * value + (this.lowParts[axis] ?? 0))) / 16384 - 180;
    // The first pose becomes the front, so it must have all three angles.
    return this.heard.add(axis).size === 3 ? poseOf(this.angles) : undefined;
  }
}

export const midi: Sensor = async (events, signal) => {
  const access = await navigator.requestMIDIAccess({ sysex: true }).catch((cause: unknown) => {
    throw new Error("The browser did not allow MIDI devices.", { cause });
  });
  const known = new Set<string>();
  let speaking: string | undefined;
  const listenTo = (input: MIDIInput) => {
    const poses = new MidiPoses();
    known.add(input.id);
    input.onmidimessage = ({ data }) => {
      const pose = data && poses.take(data);
      if (!pose) return;
      speaking = input.id;
      events.read({ rotation: rotationOf(pose) });
    };
  };
  const meet = (port: MIDIPort) => {
    if (port.state === "disconnected") {
      known.delete(port.id);
      if (port.id === speaking) events.lost("The tracker was unplugged.");
    } else if (known.has(port.id)) return;
    else if (port.type === "input") listenTo(port as MIDIInput);
    else if (SUPPERWARE_PORT.test(port.name ?? "")) {
      known.add(port.id);
      (port as MIDIOutput).send(START_AT_100_HZ);
    }
  };
  if (signal.aborted) return;
  access.inputs.forEach(meet);
  access.outputs.forEach(meet);
  access.onstatechange = ({ port }) => port && meet(port);
  signal.addEventListener("abort", () => {
    access.onstatechange = null;
    access.inputs.forEach((input) => (input.onmidimessage = null));
  });
};
