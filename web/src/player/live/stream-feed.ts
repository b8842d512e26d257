/** Streamed music is about this much louder than the clips, and must not come as a shock. */
export const LIVE_GAIN_DB = -12;
export const FADED_OUT_MS = 150;
const FADE_TIME_CONSTANT_SECONDS = 0.01;

function sourceOf(stream: MediaStream, context: AudioContext): AudioNode {
  try {
    return context.createMediaStreamSource(stream);
  } catch (cause) {
    const message = `This browser takes live sound only from a device that runs at ${context.sampleRate / 1000} kHz. Set that in the system's sound settings.`;
    throw (cause as Error).name === "NotSupportedError" ? new Error(message, { cause }) : cause;
  }
}

/** Joins a stream to a node, silently at first. It fades out and leaves when the signal aborts. */
export function feedStream(stream: MediaStream, node: AudioNode, signal: AbortSignal) {
  const context = node.context as AudioContext;
  const input = sourceOf(stream, context);
  // This also brings a mono input to both sides.
  const fader = new GainNode(context, { gain: 0, channelCount: 2, channelCountMode: "explicit" });
  input.connect(fader).connect(node);
  const fadeTo = (gain: number): void =>
    void fader.gain.setTargetAtTime(gain, context.currentTime, FADE_TIME_CONSTANT_SECONDS);
  signal.addEventListener("abort", () => {
    fadeTo(0);
    setTimeout(() => [input, fader].forEach((each) => each.disconnect()), FADED_OUT_MS);
  });
  return { input, fadeTo };
}
