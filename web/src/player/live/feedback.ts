// Finds out whether an input hears the page's own output, before and while the two are joined.

/** A quiet hiss. Its length is what lets it be found under music that is far louder. */
const PROBE = { seconds: 0.2, peak: 0.017 };
/** The analyser's window, which is the longest round trip that is looked for: 0.68 s at 48 kHz. */
const SEARCHED_FRAMES = 32768;
/** Music is weak above this, and the probe is not. */
const PROBE_CORNER_HZ = 3000;
/** Noise peaks at under 5 times its RMS. A probe that has come back stands far higher. */
const LEAST_ECHO_CREST = 8;
const AROUND_ECHO_FRAMES = 1000;

/** A howl is loud, and nearly a sine or a square wave. Music has higher peaks for its level. */
const HOWL = { leastRms: 0.25, mostCrest: 2, checks: 8, intervalMs: 50 };

function levelsOf(samples: Float32Array): { peak: number; peakAt: number; rms: number } {
  let [peak, peakAt, energy] = [0, 0, 0];
  samples.forEach((sample, at) => {
    energy += sample * sample;
    if (Math.abs(sample) > peak) [peak, peakAt] = [Math.abs(sample), at];
  });
  return { peak, peakAt, rms: Math.sqrt(energy / samples.length) };
}

function samplesIn(analyser: AnalyserNode): Float32Array {
  const samples = new Float32Array(analyser.fftSize);
  analyser.getFloatTimeDomainData(samples);
  return samples;
}

function bufferOf(context: BaseAudioContext, samples: Float32Array<ArrayBuffer>): AudioBuffer {
  const buffer = context.createBuffer(2, samples.length, context.sampleRate);
  for (const channel of [0, 1]) buffer.copyToChannel(samples, channel);
  return buffer;
}

/** Plays the probe, and looks for it in the input with a matched filter. It takes under a second. */
export async function hearsOutput(input: AudioNode): Promise<boolean> {
  const { context } = input;
  const probe = new Float32Array(PROBE.seconds * context.sampleRate).map(
    (_, at, { length }) => PROBE.peak * Math.sin((Math.PI * at) / length) * (2 * Math.random() - 1),
  );
  const highPass = () =>
    new BiquadFilterNode(context, { type: "highpass", frequency: PROBE_CORNER_HZ });
  const treble = highPass();
  const matched = new ConvolverNode(context, { buffer: bufferOf(context, probe.toReversed()) });
  const analyser = new AnalyserNode(context, { fftSize: SEARCHED_FRAMES });
  input.connect(treble).connect(highPass()).connect(highPass()).connect(matched).connect(analyser);

  const source = new AudioBufferSourceNode(context, { buffer: bufferOf(context, probe) });
  source.connect(context.destination);
  source.start();
  // The context's own clock times the wait, since it may be slow to start.
  const clock = new ConstantSourceNode(context, { offset: 0 });
  clock.connect(analyser);
  clock.start();
  clock.stop(context.currentTime + PROBE.seconds + (0.9 * SEARCHED_FRAMES) / context.sampleRate);
  await new Promise((resolve) => clock.addEventListener("ended", resolve));

  const found = samplesIn(analyser);
  input.disconnect(treble);
  const { peak, peakAt } = levelsOf(found);
  const around = found.subarray(
    Math.max(0, peakAt - AROUND_ECHO_FRAMES),
    peakAt + AROUND_ECHO_FRAMES,
  );
  return peak > LEAST_ECHO_CREST * levelsOf(around).rms;
}

/** Calls back, once, if the input begins to howl. `gain` tells how much it is being amplified. */
export function watchForHowl(
  input: AudioNode,
  gain: () => number,
  onHowl: () => void,
  signal: AbortSignal,
): void {
  const analyser = new AnalyserNode(input.context);
  input.connect(analyser);
  let inARow = 0;
  const timer = setInterval(() => {
    const { peak, rms } = levelsOf(samplesIn(analyser));
    const isHowl = rms * Math.max(1, gain()) > HOWL.leastRms && peak < HOWL.mostCrest * rms;
    inARow = isHowl ? inARow + 1 : 0;
    if (inARow < HOWL.checks) return;
    clearInterval(timer);
    onHowl();
  }, HOWL.intervalMs);
  signal.addEventListener("abort", () => clearInterval(timer));
}
