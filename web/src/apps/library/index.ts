// The public names of "sweetspot". Each is a promise to keep: see docs/library.md.
export { SweetspotNode, type SweetspotNodeOptions } from "../../audio/node.js";
export type { Head } from "../../formats/sofa/head.js";
export { SceneError } from "../../scene/scene-error.js";
export type { Pose, Scene, SceneInput, Speaker } from "../../scene/types.js";
