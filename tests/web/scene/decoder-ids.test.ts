import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../../../scripts/lib/shell.js";
import { filesIn } from "../../../scripts/lib/steps.js";
import { catalogue } from "../../../web/src/scene/catalogue.js";

/** These choose a default, or stage a demonstration. */
const MAY_NAME_DECODERS = ["default-decoders.ts", "demos.ts", "hint.ts"];

// A role or a format may be spelt as a stage is.
const formats = catalogue.formats.map(({ id }) => id);
const ids = [...catalogue.decoders, ...catalogue.via]
  .map(({ id }) => id)
  .filter((id) => !formats.includes(id));
const families = ids.flatMap((id) => /^\w+-/.exec(id) ?? []);
const literal = new RegExp(`(["'\`])(${[...ids, ...families].join("|")})\\1`, "g");

function idsIn(code: string): string[] {
  const bare = code.replace(/\/\*[^]*?\*\/|^ *\/\/.*$/gm, "").replace(/idWithRole\(.*\)/g, "");
  return bare.match(literal) ?? [];
}

test("an id is found in code, whole or as its family, and not in a comment", () => {
  expect(idsIn('if (id === "griesinger" || id.startsWith("encode-")) go();')).toHaveLength(2);
  expect(idsIn("/** The `custom` decoder. */")).toEqual([]);
});

test("the web code asks the catalogue what a decoder can do, and knows none by its id", () => {
  const found = filesIn("web/src")
    .filter((file) => file.endsWith(".ts") && !file.includes("/generated/"))
    .filter((file) => !MAY_NAME_DECODERS.includes(basename(file)))
    .flatMap((file) => idsIn(readFileSync(join(ROOT, file), "utf8")).map((id) => `${file}: ${id}`));
  expect(found).toEqual([]);
});
