// Which of the core's files may include which.

/** A folder of core/src may include itself, and the folders before it. */
const LAYERS = [
  "math",
  "dsp",
  "scene",
  "formats",
  "stages",
  "codecs",
  "chain",
  "binaural",
  "engine",
  "analysis",
  "listening",
];

/** The public headers that know nothing of scenes, and so are open to the folders before scene/. */
const SCENELESS = ["vec3", "limiter", "loudness", "unstable/equaliser", "unstable/resampler"].map(
  (name) => `sweetspot/${name}.hpp`,
);

/**
 * @param {string} file
 * @param {string} header
 */
function mayInclude(file, header) {
  if (header.includes("..")) return false;
  const isPublic = header.startsWith("sweetspot/");
  if (/^(wasm|ladspa)\//.test(file)) return isPublic || !header.includes("/");
  if (file.startsWith("core/include/")) {
    if (SCENELESS.some((name) => file.endsWith(name))) return SCENELESS.includes(header);
    return isPublic && (file.includes("/unstable/") || !header.includes("/unstable/"));
  }
  const layer = LAYERS.indexOf(file.split("/")[2] ?? "");
  if (isPublic) return layer >= LAYERS.indexOf("scene") || SCENELESS.includes(header);
  return LAYERS.slice(0, layer + 1).includes(header.split("/")[0] ?? "");
}

/**
 * @param {string} file in core/, wasm/ or ladspa/, relative to the root
 * @param {string} code
 * @returns {string[]} a line for each include that goes the wrong way
 */
export function layerFaults(file, code) {
  const ours = new RegExp(`^#include (?:"(.+)"|<((?:sweetspot|${LAYERS.join("|")})/.+)>)`, "gm");
  return [...code.matchAll(ours)]
    .map(([, quoted, angled]) => quoted ?? angled ?? "")
    .filter((header) => !mayInclude(file, header))
    .map((header) => `${file} may not include ${header}: see scripts/lib/core-layers.js`);
}
