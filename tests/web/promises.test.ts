// What users have saved and what their programs call must go on working. Lessons, tests and results
// of each version are opened beside their own tests, and links in state/link.test.ts.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { ROOT } from "../../scripts/lib/shell.js";
import { COMMANDS } from "../../web/src/apps/cli/commands.js";
import { TARGETS } from "../../web/src/formats/exports/export-scene.js";
import { catalogue, type CatalogueEntry } from "../../web/src/scene/catalogue.js";
import { layouts } from "../../web/src/scene/layouts.js";
import { parseScene } from "../../web/src/scene/parse.js";
import { loadCore } from "../support/core.js";

const API_LIST = "tests/fixtures/public-api.txt";
const CORE_FOLDER = "web/src/apps/library/core";
const read = (path: string) => readFileSync(join(ROOT, path), "utf8");
const matchesIn = (text: string, pattern: RegExp) =>
  [...text.matchAll(pattern)].map((at) => at[1]!);

function entryLines(kind: string, { id, inputs, parameters }: CatalogueEntry): string[] {
  const parameterLines = parameters.flatMap((parameter) => {
    const name = `${kind} ${id} parameter ${parameter.id}`;
    return [
      `${name}: ${parameter.kind}${"default" in parameter ? ` = ${parameter.default}` : ""}`,
      ...("min" in parameter ? [`${name} from ${parameter.min} to ${parameter.max}`] : []),
      ...("choices" in parameter
        ? parameter.choices.map((each) => `${name} takes ${each.id}`)
        : []),
    ];
  });
  return [...inputs.map((input) => `${kind} ${id} takes ${input}`), ...parameterLines];
}

/** Such as "listener.x = 0". */
function leavesOf(value: unknown, path = ""): string[] {
  if (typeof value !== "object" || Object.keys(value!).length === 0) {
    return [`${path.slice(1)} = ${JSON.stringify(value)}`];
  }
  return Object.entries(value!).flatMap(([key, each]) => leavesOf(each, `${path}.${key}`));
}

function sceneLines(): string[] {
  const speakers = [{ azimuth: 0 }];
  const least = parseScene({ version: 1, input: "mono", decoder: { id: "direct" }, speakers });
  return [
    ...leavesOf(least).map((leaf) => `scene ${leaf}`),
    ...catalogue.formats.map(
      ({ id, channels }) => `format ${id}: ${channels.map(({ name }) => name).join(" ")}`,
    ),
    ...catalogue.rooms.map(({ id }) => `room ${id}`),
    ...layouts.map(({ id }) => `layout ${id}`),
    ...catalogue.decoders.flatMap((entry) => entryLines("decoder", entry)),
    ...catalogue.via.flatMap((entry) => entryLines("via", entry)),
  ];
}

const commandLines = () => [
  ...COMMANDS.flatMap(({ name, operands, options }) => [
    ["command", name, ...operands].join(" "),
    ...Object.entries(options).map(([flag, { value }]) =>
      `command ${name} --${flag} ${value ?? ""}`.trim(),
    ),
  ]),
  ...TARGETS.map(({ id }) => `command export --to ${id}`),
];

async function libraryLines(): Promise<string[]> {
  vi.stubGlobal("AudioWorkletNode", EventTarget);
  const library = await import("../../web/src/apps/library/index.js");
  const { bin, exports } = JSON.parse(read("package.json"));
  const membersOf = (owner: object | null, last: object): string[] =>
    owner === null || owner === last
      ? []
      : [...Object.getOwnPropertyNames(owner), ...membersOf(Object.getPrototypeOf(owner), last)];
  const node = library.SweetspotNode;
  const members = [
    ...membersOf(node, EventTarget),
    ...membersOf(node.prototype, EventTarget.prototype),
  ];
  // A member that the manual does not name is not promised.
  const isInManual = (name: string) =>
    new RegExp(`\\.${name}\\(|\`node\\.${name}\``).test(read("docs/library.md"));
  return [
    ...Object.keys(bin).map((name) => `package bin ${name}`),
    ...Object.keys(exports).map((path) => `package export ${path}`),
    ...Object.keys(library).map((name) => `library ${name}`),
    ...members.filter(isInManual).map((name) => `library SweetspotNode ${name}`),
    ...declaredIn("web/src/audio/node.ts").map((line) => `library ${line}`),
    ...Object.keys(await import("../../web/src/apps/library/core/index.js")).map(
      (name) => `core ${name}`,
    ),
    ...readdirSync(join(ROOT, CORE_FOLDER))
      .flatMap((name) => declaredIn(`${CORE_FOLDER}/${name}`))
      .map((line) => `core ${line}`),
  ];
}

/** A line for each of a union's strings, so that one more changes no line. */
function withChoicesApart(line: string): string[] {
  const [union] = /"[^"]+"(?: \| "[^"]+")+/.exec(line) ?? [];
  return union ? union.split(" | ").map((choice) => line.replace(union, choice)) : [line];
}

/** Each member of a file's exported interfaces. The compiler holds the code to them. */
function declaredIn(path: string): string[] {
  const blocks = read(path).matchAll(/^export interface (\w+).*\{\n((?:.*\n)*?)\}/gm);
  return [...blocks].flatMap(([, name, body]) =>
    matchesIn(body!, /^ {2}([^ /].*);$/gm).flatMap((member) =>
      withChoicesApart(`${name} ${member}`),
    ),
  );
}

function widgetLines(): string[] {
  const paths = ["apps/widget", "ui/panels/transport", "ui/controls"].flatMap((folder) =>
    readdirSync(join(ROOT, "web/src", folder)).map((name) => `web/src/${folder}/${name}`),
  );
  const code = paths.map(read).join("\n");
  const isInManual = (name: string) => read("docs/widget.md").includes(`\`${name}\``);
  const [partsInManual] = /^\| Parts .*/m.exec(read("docs/widget.md"))!;
  const parts = matchesIn(code, /\bpart=("[^\n>]*)/g).flatMap((value) => value.match(/[\w-]+/g)!);
  return [
    ...matchesIn(read("web/src/apps/widget/index.ts"), /define\("([\w-]+)"/g).map(
      (tag) => `<${tag}>`,
    ),
    ...declaredIn("web/src/apps/widget/types.ts"),
    ...matchesIn(code, /@property\(.*\) (\w+): Settings/g).map((name) => `attribute ${name}`),
    ...parts.filter((part) => partsInManual.includes(`\`${part}\``)).map((part) => `part ${part}`),
    ...matchesIn(code, /(--ss-[\w-]+)/g).filter(isInManual),
  ].map((line) => `widget ${line}`);
}

test("nothing in the public API has gone or changed", async () => {
  const today = new Set([
    ...(await libraryLines()),
    ...widgetLines(),
    ...commandLines(),
    ...sceneLines(),
  ]);
  const promised = read(API_LIST).trim().split("\n");
  // SWEETSPOT_EXTEND_API=1 promises whatever is new. It never takes a line out.
  if (process.env.SWEETSPOT_EXTEND_API) {
    const all = [...new Set([...promised, ...today])].filter(Boolean);
    writeFileSync(join(ROOT, API_LIST), `${all.sort().join("\n")}\n`);
  }
  expect(promised.length).toBeGreaterThan(100);
  expect(promised.filter((line) => !today.has(line))).toEqual([]);
});

test("a scene of version 1, with every key, keeps its values and plays", async () => {
  const saved = JSON.parse(read("tests/fixtures/v1/scene.json"));
  const scene = parseScene(saved);
  expect(scene).toMatchObject(saved);
  const design = (await loadCore()).design(scene, { sampleRate: 48000, output: "speakers" });
  expect(design).toMatchObject({ inputChannels: 6, outputChannels: 5, decoderInput: "3/0" });
});
