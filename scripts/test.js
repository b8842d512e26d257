// Usage: node scripts/test.js [lint-web] [lint-cpp] [core] [unit] [browser]    (default: all)
import { cmakeBuild } from "./lib/cmake.js";
import { lintCpp, lintWeb } from "./lib/lint.js";
import { testNativeExample } from "./lib/native-example.js";
import { buildPlugin } from "./lib/plugin.js";
import { ensureNpmPackages, ensurePrograms, PROGRAMS } from "./lib/prerequisites.js";
import { main, run, say, ScriptError } from "./lib/shell.js";
import { buildWasm, buildWeb } from "./lib/steps.js";
import { ensureLibraries, ensureNewFfmpeg } from "./lib/toolchain.js";

async function testCore() {
  say("Testing the core natively, under AddressSanitizer and UBSan");
  await cmakeBuild("build/sanitized", ["SWEETSPOT_TESTS=ON", "SWEETSPOT_SANITIZE=ON"]);
  await run("build/sanitized/tests/core/sweetspot_tests", []);
  await testNativeExample("build/sanitized", "-fsanitize=address,undefined");
}

/** @param {string} project */
async function testWeb(project) {
  say(`Running the ${project} tests`);
  await run("vitest", ["run", "--project", project]);
}

const SUITES = new Map([
  ["lint-web", lintWeb],
  ["lint-cpp", lintCpp],
  ["core", testCore],
  [
    "unit",
    () =>
      ensureNewFfmpeg()
        .then(buildPlugin)
        .then(() => testWeb("unit")),
  ],
  ["browser", () => testWeb("browser")],
]);

await main(async () => {
  const names = process.argv.length > 2 ? process.argv.slice(2) : [...SUITES.keys()];
  const unknown = names.find((name) => !SUITES.has(name));
  if (unknown) throw new ScriptError(`No suite "${unknown}": try ${[...SUITES.keys()].join(", ")}`);
  await ensureNpmPackages();
  await ensurePrograms(Object.values(PROGRAMS));
  await ensureLibraries();
  await buildWasm();
  await buildWeb();
  for (const name of names) await SUITES.get(name)?.();
  say("All passed");
});
