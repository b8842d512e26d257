import { analyse } from "./commands/analyse.js";
import { collect } from "./commands/collect.js";
import { exportCommand } from "./commands/export.js";
import { importCommand } from "./commands/import.js";
import { list } from "./commands/list.js";
import { render } from "./commands/render.js";
import { results } from "./commands/results.js";
import { serve } from "./commands/serve.js";
import { site } from "./commands/site.js";
import { stream } from "./commands/stream.js";
import type { Command } from "./shared/command.js";

/** In the order of the help. A new subcommand is a file in commands/ and a line here. */
// prettier-ignore
export const COMMANDS: Command[] = [
  serve,
  site,
  render,
  stream,
  analyse,
  collect,
  results,
  exportCommand,
  importCommand,
  list,
];

export const DEFAULT_COMMAND = serve;
