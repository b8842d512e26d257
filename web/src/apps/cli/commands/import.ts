import { importScene } from "../../../formats/imports/import-scene.js";
import { sceneText } from "../../../scene/scene-text.js";
import type { Command } from "../shared/command.js";
import { aboutFile } from "../shared/errors.js";
import { readText } from "../shared/input-files.js";
import { loadCore } from "../shared/load-core.js";
import { print, warn } from "../shared/terminal.js";

export const importCommand: Command = {
  name: "import",
  summary: "Write the scene for an .ambdec or IEM file, on standard output",
  operands: ["FILE"],
  options: {},
  async run({ operands: [path = ""] }) {
    const text = await readText(path);
    const core = await loadCore();
    const { scene, warnings } = await aboutFile(path, () =>
      importScene(text, (each) => core.check(each)),
    );
    print(sceneText(scene).trimEnd());
    for (const warning of warnings) warn(`${path}: ${warning}`);
  },
};
