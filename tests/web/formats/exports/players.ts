// Slow, literal players of CamillaDSP's and Equalizer APO's files, after those programs' manuals.
// They share nothing with the exporters, and throw at anything that the programs would misread.
import { expect } from "vitest";
import { parse } from "yaml";

type Signal = number[];

function filtered(input: Signal, b: number[], a: number[]): Signal {
  const output: Signal = [];
  for (let n = 0; n < input.length; n++) {
    let sum = 0;
    for (let k = 0; k < b.length && k <= n; k++) {
      sum += b[k]! * input[n - k]! - (k > 0 ? a[k]! * output[n - k]! : 0);
    }
    output.push(sum / a[0]!);
  }
  return output;
}

const delayed = (input: Signal, frames: number) => input.map((_, n) => input[n - frames] ?? 0);
const scaled = (input: Signal, db: number) => input.map((sample) => sample * 10 ** (db / 20));
const mixed = (frames: number, sources: [number, Signal][]): Signal =>
  Array.from({ length: frames }, (_, n) =>
    sources.reduce((sum, [gain, signal]) => sum + gain * signal[n]!, 0),
  );

/** CamillaDSP refuses a key that it does not know. */
function only(keys: string, value: object) {
  expect(keys.split(" ")).toEqual(expect.arrayContaining(Object.keys(value)));
}

function camillaFilter(signal: Signal, { type, parameters: p }, version: number): Signal {
  const unit = version >= 5 ? "delay_unit" : "unit";
  only({ Gain: "gain", Delay: `delay ${unit} subsample`, Biquad: "type a1 a2 b0 b1 b2" }[type], p);
  if (type === "Gain") return scaled(signal, p.gain);
  if (type === "Delay" && p[unit] === "samples") return delayed(signal, Math.round(p.delay));
  expect([type, p.type]).toEqual(["Biquad", "Free"]);
  expect(Math.abs(p.a2) < 1 && Math.abs(p.a1) < p.a2 + 1, "is stable").toBe(true);
  return filtered(signal, [p.b0, p.b1, p.b2], [1, p.a1, p.a2]);
}

export function playCamillaDsp(text: string, input: Float32Array[], version = 4): Signal[] {
  const { devices, filters = {}, mixers, pipeline, ...unknown } = parse(text);
  expect(unknown).toEqual({});
  only("samplerate chunksize capture playback", devices);
  for (const device of [devices.capture, devices.playback]) {
    only("type channels format", device);
    expect(device.format).toBe(version >= 4 ? "F32_LE" : "FLOAT32LE");
  }
  expect(devices.capture.channels).toBe(input.length);
  let signals = input.map((samples) => [...samples]);
  for (const step of pipeline) {
    if (step.type === "Filter") {
      for (const channel of step.channels) {
        for (const name of step.names) {
          signals[channel] = camillaFilter(signals[channel]!, filters[name], version);
        }
      }
      continue;
    }
    const { channels, mapping } = mixers[step.name];
    expect(channels.in).toBe(signals.length);
    expect(new Set(mapping.map(({ dest }) => dest)).size).toBe(mapping.length);
    const before = signals;
    signals = Array.from({ length: channels.out }, (_, output) => {
      const sources = mapping.find(({ dest }) => dest === output)?.sources ?? [];
      const weighted = sources.map(({ channel, gain, scale, inverted }) => [
        (inverted ? -1 : 1) * (scale === "linear" ? gain : 10 ** (gain / 20)),
        before[channel],
      ]);
      return mixed(input[0]!.length, weighted);
    });
  }
  expect(devices.playback.channels).toBe(signals.length);
  return signals;
}

/**
 * One program's stream, through the pre-mix stage and then the post-mix one. The device's channels
 * that the input lacks start with a constant, which must not get through.
 */
export function playEqualizerApo(
  text: string,
  input: Float32Array[],
  channels: number,
  sampleRate = 48000,
): Signal[] {
  const preMix = playApoStage(text, input, channels, sampleRate, "pre-mix");
  return playApoStage(text, preMix, channels, sampleRate, "post-mix");
}

function playApoStage(
  text: string,
  input: (Float32Array | Signal)[],
  channels: number,
  sampleRate: number,
  stage: string,
): Signal[] {
  const constants = { inputChannelCount: input.length, outputChannelCount: channels, sampleRate };
  const frames = input[0]!.length;
  const device = Array.from({ length: channels }, (_, index) => `${index + 1}`);
  const signals = new Map(
    device.map((name, index) => [name, [...(input[index] ?? new Float32Array(frames).fill(0.1))]]),
  );
  const named = (name: string): Signal => {
    if (!signals.has(name)) throw new Error(`the unknown channel ${name} would be DC`);
    return signals.get(name)!;
  };
  let chosen = device;
  const apply = (change: (signal: Signal) => Signal) =>
    chosen.forEach((name) => signals.set(name, change(named(name))));
  const source = (term: string): [number, Signal] => {
    const [, gain, name] = /^(-?\d+\.\d+)\*(\w+)$/.exec(term)!;
    return [Number(gain), named(name!)];
  };

  const commands: [RegExp, (...parts: string[]) => unknown][] = [
    [/^Channel: (.+)$/, (names) => (chosen = names === "all" ? device : names.split(" "))],
    [/^Preamp: (\S+) dB$/, (db) => apply((signal) => scaled(signal, Number(db)))],
    [/^Delay: (\d+) samples$/, (count) => apply((signal) => delayed(signal, Number(count)))],
    [
      /^Filter: ON IIR Order (\d) Coefficients ([-\d. ]+)$/,
      (order, list) => {
        const b = list.split(" ").map(Number);
        const a = b.splice(Number(order) + 1);
        expect(a).toHaveLength(b.length);
        apply((signal) => filtered(signal, b, a));
      },
    ],
    [
      /^Copy: (.+)$/,
      (list) =>
        list
          .split(" ")
          .map((assignment) => assignment.split("=") as [string, string])
          .map(([name, sum]) => ({
            name,
            sources: sum === "0.0" ? [] : sum.split("+").map(source),
          }))
          .forEach(({ name, sources }) => signals.set(name, mixed(frames, sources))),
    ],
  ];
  const conditions: boolean[] = [];
  let stages = ["post-mix", "capture"];
  for (const line of text.split(/\r\n?|\n/)) {
    if (line === "" || line.startsWith("#")) continue;
    if (line.startsWith("If:")) {
      const [, name, relation, value] = /^If: (\w+) (==|>=) (\d+)$/.exec(line)!;
      const excess = constants[name!] - Number(value);
      expect(excess).not.toBeNaN();
      conditions.push(relation === "==" ? excess === 0 : excess >= 0);
    } else if (line === "EndIf:") expect(conditions.pop()).toBeDefined();
    else if (conditions.includes(false)) continue;
    else if (line.startsWith("Stage: ")) stages = line.split(" ").slice(1);
    else if (stages.includes(stage)) {
      const [pattern, run] = commands.find(([each]) => each.test(line))!;
      run(...pattern.exec(line)!.slice(1));
    }
  }
  expect([conditions, stages]).toEqual([[], ["post-mix", "capture"]]);
  return device.map(named);
}
