// The library's public names. Each is a promise to keep: see docs/library.md.
export { SweetspotNode, type SweetspotNodeOptions } from "../../audio/node.js";
export { SceneError } from "../../scene/scene-error.js";
export type { Scene, Speaker } from "../../scene/types.js";
