// Builds the LADSPA plug-in, and installs it for this user.
// Usage: node scripts/plugin.js [folder]    (default: ~/.ladspa)
import { copyFileSync, mkdirSync, renameSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { buildPlugin, BUILT_PLUGIN } from "./lib/plugin.js";
import { main, say } from "./lib/shell.js";

await main(async () => {
  const folder = resolve(process.argv[2] ?? join(homedir(), ".ladspa"));
  const installed = join(folder, "sweetspot.so");
  await buildPlugin();
  mkdirSync(folder, { recursive: true });
  // Writing over a library would crash any host that is running it.
  copyFileSync(BUILT_PLUGIN, `${installed}.new`);
  renameSync(`${installed}.new`, installed);
  say(`Installed ${installed}. Export, in the page, gives the steps for each player.`);
});
