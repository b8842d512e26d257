import { sweepCsv } from "../../../formats/sweep-csv.js";
import { numberOption } from "../shared/arguments.js";
import type { Command } from "../shared/command.js";
import { aboutFile } from "../shared/errors.js";
import { readScene } from "../shared/input-files.js";
import { loadCore } from "../shared/load-core.js";
import { print, warn } from "../shared/terminal.js";

const DEFAULT_HZ = 1000;

export const analyse: Command = {
  name: "analyse",
  summary: "Print, as CSV, where each panned sound is heard from the scene's seat",
  operands: ["SCENE"],
  options: {
    frequency: { value: "HZ", help: `The frequency of the sound; ${DEFAULT_HZ} by default` },
  },
  async run(args) {
    const [path = ""] = args.operands;
    const hertz = numberOption(args, "frequency", { min: 1, max: 20_000, unit: "Hz" });
    const scene = await readScene(path);
    const core = await loadCore();
    const { notes } = await aboutFile(path, () => core.check(scene));
    print(sweepCsv(await aboutFile(path, () => core.sweep(scene, hertz ?? DEFAULT_HZ))));
    for (const { message } of notes) warn(`${path}: ${message}`);
  },
};
