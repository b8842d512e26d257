/** The build's target. A test holds the code to them, by MDN's compatibility data. */
export const OLDEST_BROWSERS = { safari: 17.5, chrome: 123, firefox: 127 };

const { safari, chrome, firefox } = OLDEST_BROWSERS;
const NEEDED = `Sweetspot needs Safari or iOS ${safari}, Chrome or Edge ${chrome}, Firefox ${firefox}, or later.`;

/** The smallest module with a SIMD instruction: a function that splats a constant, and drops it. */
const SIMD_PROBE = new Uint8Array([
  0, 97, 115, 109, 1, 0, 0, 0, 1, 4, 1, 96, 0, 0, 3, 2, 1, 0, 10, 9, 1, 7, 0, 65, 0, 253, 15, 26,
  11,
]);

/** Why this browser or this page cannot make sound at all, if it cannot. */
export function whyUnsupported(): string | undefined {
  if (!isSecureContext) {
    return "Browsers run this kind of audio only on secure pages. Open it over HTTPS, or on localhost.";
  }
  if (typeof AudioWorkletNode === "undefined") return `This browser has no AudioWorklet. ${NEEDED}`;
  if (typeof WebAssembly === "undefined" || !WebAssembly.validate(SIMD_PROBE)) {
    return `This browser has no WebAssembly SIMD, or has it switched off. ${NEEDED}`;
  }
  return undefined;
}

/** A warning for a browser that lacks the newest features in use. It may still make sound. */
export function whyOutdated(): string | undefined {
  const isRecent = CSS.supports("color", "light-dark(red, red)") && "ClipboardItem" in globalThis;
  // A page that is not secure has no ClipboardItem, and gets its own message.
  if (isRecent || !isSecureContext) return undefined;
  return `This browser is too old, so some controls and colours will not work. ${NEEDED}`;
}
