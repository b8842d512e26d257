// Usage: npm run hearing
// Prints the table of docs/hearing.md, and draws docs/hearing.svg again, from the listeners' data.
import { ensureNpmPackages } from "./lib/prerequisites.js";
import { main } from "./lib/shell.js";
import { buildWasm } from "./lib/steps.js";

await main(async () => {
  await ensureNpmPackages();
  await buildWasm();
  // This needs Vite, which may only just have been installed.
  const { withTypeScript } = await import("./lib/typescript.js");
  await withTypeScript(async (load) => {
    const { checkHearing } = await load("/tests/hearing/main.ts");
    await checkHearing();
  });
});
