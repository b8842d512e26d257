// Usage: npm run bench -- [plans] [peers] [speakers] [drag] [burst] [page] [memory] [hour] [--quick]    (default: all)
// --quick only shows that everything runs: its figures mean nothing.
import { ensureNpmPackages } from "./lib/prerequisites.js";
import { main } from "./lib/shell.js";
import { buildWasm, buildWeb } from "./lib/steps.js";

await main(async () => {
  await ensureNpmPackages();
  await buildWasm();
  await buildWeb();
  // This needs Vite, which may only just have been installed.
  const { withTypeScript } = await import("./lib/typescript.js");
  await withTypeScript(async (load) => {
    const { runBenchmarks } = await load("/tests/bench/main.ts");
    await runBenchmarks(process.argv.slice(2));
  });
});
