/** The Fourier transform at one frequency, as its real and imaginary parts. */
export function spectrumAt(
  samples: ArrayLike<number>,
  hz: number,
  sampleRate: number,
): [number, number] {
  let [real, imaginary] = [0, 0];
  for (let frame = 0; frame < samples.length; frame++) {
    const angle = (-2 * Math.PI * hz * frame) / sampleRate;
    real += samples[frame]! * Math.cos(angle);
    imaginary += samples[frame]! * Math.sin(angle);
  }
  return [real, imaginary];
}
