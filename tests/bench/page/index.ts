// What the benchmark runs in the browser.
export { workletBytesAfter } from "./memory.js";
export { burstMilliseconds, race } from "./race.js";
