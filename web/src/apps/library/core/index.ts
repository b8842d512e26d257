// The public names of "sweetspot/core". Each is a promise to keep: see docs/library.md.
export type { Head } from "../../../formats/sofa/head.js";
export { type Problem, SceneError } from "../../../scene/scene-error.js";
export type { Scene, SceneInput, Speaker } from "../../../scene/types.js";
export {
  analyse,
  type AnalyseOptions,
  type AnalysisRow,
  map,
  type MapOptions,
  type SeatMap,
  sphere,
  type SphereOptions,
  type SphereRow,
} from "./analysis.js";
export { type Catalogue, catalogue, type CatalogueEntry, type Parameter } from "./catalogue.js";
export {
  type Band,
  matrices,
  responses,
  type ResponseOptions,
  type SpeakerResponse,
} from "./decoder.js";
export {
  exportDecoder,
  type ExportedDecoder,
  type ExportOptions,
  importDecoder,
  readHead,
} from "./files.js";
export {
  loudness,
  type LoudnessOptions,
  render,
  renderBlocks,
  type RenderOptions,
} from "./rendering.js";
export { checkScene, readScene, type Verdict } from "./scenes.js";
export type { TaskOptions } from "./task.js";
