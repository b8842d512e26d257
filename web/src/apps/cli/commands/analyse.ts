import type { Core } from "../../../engine/core.js";
import { heardSweep } from "../../../engine/heard-sweep.js";
import { headData } from "../../../engine/packed-set.js";
import { sphereCsv, sweepCsv } from "../../../formats/sweep-csv.js";
import { formatOf } from "../../../scene/catalogue.js";
import type { FullScene } from "../../../scene/types.js";
import { numberOption } from "../shared/arguments.js";
import type { Command } from "../shared/command.js";
import { aboutFile, UsageError } from "../shared/errors.js";
import { readScene } from "../shared/input-files.js";
import { loadCore, readKemar } from "../shared/load-core.js";
import { HRTF_OPTION, readHead } from "../shared/sofa-head.js";
import { print, warn } from "../shared/terminal.js";

const DEFAULT_HZ = 1000;

async function heardColumns(core: Core, scene: FullScene, sofaPath?: string) {
  const own = sofaPath === undefined ? undefined : await readHead(core, sofaPath, scene);
  own?.warnings.forEach((warning) => warn(warning));
  const head = own ?? (await headData(scene.hrtf, undefined, () => readKemar()));
  return heardSweep(core, scene, head);
}

export const analyse: Command = {
  name: "analyse",
  summary: "Print, as CSV, where each panned sound is heard from the scene's seat",
  operands: ["SCENE"],
  options: {
    frequency: { value: "HZ", help: `The frequency of the sound; ${DEFAULT_HZ} by default` },
    heard: {
      help: "Add where listeners hear bursts of noise, and the differences between the ears",
    },
    sphere: { help: "Print rE, error and level for each direction on the sphere instead" },
    hrtf: HRTF_OPTION,
  },
  async run(args) {
    const [path = ""] = args.operands;
    const hertz = numberOption(args, "frequency", { min: 1, max: 20_000, unit: "Hz" });
    const wantsHeard = args.options.has("heard");
    if (args.options.has("hrtf") && !wantsHeard)
      throw new UsageError("--hrtf has no effect without --heard");
    const wantsSphere = args.options.has("sphere");
    if (wantsSphere && wantsHeard)
      throw new UsageError("--heard is for the horizon, so it cannot go with --sphere");
    const scene = await readScene(path);
    const core = await loadCore();
    const { notes } = await aboutFile(path, () => core.check(scene));
    if (wantsSphere) {
      print(sphereCsv(core.sphereMap(scene, hertz ?? DEFAULT_HZ).rows));
      if (!formatOf(scene.input).hasHeight) warn(`${path}: ${scene.input} carries no height`);
    } else {
      const { rows } = await aboutFile(path, () => core.sweep(scene, hertz ?? DEFAULT_HZ));
      const heard = wantsHeard ? await heardColumns(core, scene, args.options.get("hrtf")) : [];
      print(sweepCsv(rows.map((row, index) => ({ ...row, ...heard[index] }))));
    }
    for (const { message } of notes) warn(`${path}: ${message}`);
  },
};
