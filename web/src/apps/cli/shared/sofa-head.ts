import type { Core } from "../../../engine/core.js";
import { heightWarnings } from "../../../formats/sofa/sofa-directions.js";
import { checkSofaSize, readSofa } from "../../../formats/sofa/sofa.js";
import type { FullScene } from "../../../scene/types.js";
import { aboutFile } from "./errors.js";
import { readBytes } from "./input-files.js";

export const HRTF_OPTION = { value: "FILE.sofa", help: "Use this head in place of the scene's" };

/** The head in a SOFA file, with what is suspect about it for this scene. */
export function readHead(core: Core, path: string, scene: FullScene) {
  return aboutFile(path, async () => {
    const { measured } = await readSofa(await readBytes(path, checkSofaSize));
    const { packed, warnings } = core.prepareHrtf(measured);
    const all = [...warnings, ...heightWarnings(measured, scene)];
    return { packed, warnings: all.map((warning) => `${path}: ${warning}`) };
  });
}
