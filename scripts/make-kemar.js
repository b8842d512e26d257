// Usage: node scripts/make-kemar.js MIT_KEMAR_normal_pinna.sofa
// Makes web/assets/kemar.hrtf again. The SOFA file is in libmysofa (Debian: libmysofa1).
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { main, ROOT, say, ScriptError } from "./lib/shell.js";
import { withTypeScript } from "./lib/typescript.js";

const OUTPUT = "web/assets/kemar.hrtf";

await main(async () => {
  const [path] = process.argv.slice(2);
  if (!path) throw new ScriptError("Usage: node scripts/make-kemar.js MIT_KEMAR_normal_pinna.sofa");

  await withTypeScript(async (load) => {
    const { readSofa } = await load("/web/src/formats/sofa/sofa.ts");
    const { Core } = await load("/web/src/engine/core.ts");
    /** @param {string} name */
    const compile = (name) =>
      WebAssembly.compile(readFileSync(join(ROOT, "web/src/generated", name)));
    const core = await Core.create(await compile("core.wasm"));
    await core.loadTools(await compile("tools.wasm"));
    const { measured } = await readSofa(readFileSync(path));
    const { packed, warnings } = core.prepareHrtf(measured);
    for (const warning of warnings) say(`Warning: ${warning}`);
    mkdirSync(dirname(join(ROOT, OUTPUT)), { recursive: true });
    writeFileSync(join(ROOT, OUTPUT), packed);
    say(`Wrote ${OUTPUT}: ${packed.length} bytes`);
  });
});
