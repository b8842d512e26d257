// The package as its users get it, installed outside the checkout.
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { findProgram, ROOT } from "../../../../scripts/lib/shell.js";
import { serveFolder } from "../../../support/browser.js";
import { sweetspot } from "../../../support/command.js";
import { earsOf, hear, untilSound, useWatchedPages } from "../../../support/host-page.js";
import { eventually, slider } from "../../../support/playground.js";
import { syntheticSofa } from "../../../web/formats/sofa/synthetic-sofa.js";
import { leftTone } from "../widget/audio.js";

const INSTALL_MS = 600_000;
const INSTALL = ["install", "--prefer-offline", "--no-audit", "--no-fund"];

const newPage = useWatchedPages();
const work = fs.mkdtempSync(join(tmpdir(), "sweetspot-"));
afterAll(() => fs.rmSync(work, { recursive: true }));

/** As in a user's shell: without what `npm test` and Vitest have set. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(?!config_(registry|cache))|NODE_ENV|VITEST|GIT_)/.test(name),
    ),
  ),
  PATH: process.env
    .PATH!.split(":")
    .filter((folder) => !folder.includes("node_modules/.bin"))
    .join(":"),
};
const run = (cwd: string, program: string, args: string[], changes = {}) =>
  promisify(execFile)(program, args, { cwd, env: { ...env, ...changes } });
const tool = (name: string) => join(ROOT, "node_modules/.bin", name);

function newProject(name: string): string {
  const project = join(work, name);
  fs.cpSync(join(ROOT, "examples/bundler"), project, { recursive: true });
  return project;
}

async function installTarball(): Promise<string> {
  const { stdout } = await run(ROOT, "npm", ["pack", "--json", "--pack-destination", work]);
  const project = newProject("from-tarball");
  // With no compiler or CMake to be found.
  const bin = join(work, "bin");
  fs.mkdirSync(bin);
  for (const name of ["node", "npm", "sh"]) fs.symlinkSync(findProgram(name)!, join(bin, name));
  await run(
    project,
    process.execPath,
    [await npmScript(), ...INSTALL, join(work, JSON.parse(stdout)[0].filename)],
    { PATH: bin },
  );
  return project;
}

async function npmScript(): Promise<string> {
  const { stdout } = await run(work, "npm", ["exec", "--call", "echo $npm_execpath"]);
  return stdout.trim();
}

/** A repository of the working tree, so that what is not yet committed is tested too. */
async function makeGitUrl(): Promise<string> {
  const repository = join(work, "repository");
  const filter = (path: string) => !/^(\.git|node_modules|build|dist)$/.test(relative(ROOT, path));
  fs.cpSync(ROOT, repository, { recursive: true, filter });
  const settings = ["user.name=Test", "user.email=test@localhost", "commit.gpgsign=false"].flatMap(
    (each) => ["-c", each],
  );
  for (const args of [["init"], ["add", "."], ["commit", "--no-verify", "--message", "Snapshot"]]) {
    await run(repository, "git", [...settings, ...args]);
  }
  return `git+${pathToFileURL(repository).href}`;
}

async function installFromGit(name: string, ...options: string[]): Promise<string> {
  const project = newProject(name);
  await run(project, "npm", [...INSTALL, ...options, await (gitUrl ??= makeGitUrl())]);
  return project;
}

let gitUrl: Promise<string> | undefined;
let tarballProject: Promise<string> | undefined;
const fromTarball = () => (tarballProject ??= installTarball());

async function open(folder: string, path: string) {
  const site = await serveFolder(folder);
  onTestFinished(() => site.close());
  const page = await newPage();
  await page.goto(site.url + path);
  return page;
}

describe.each([
  ["the tarball", fromTarball],
  ["a git URL", () => installFromGit("from-git")],
])("installed from %s", (_, install) => {
  let project: string;
  beforeAll(async () => void (project = await install()), INSTALL_MS);

  test("npx sweetspot serves a page that plays", async () => {
    const args = ["--no", "--", "sweetspot", "--port", "0"];
    const server = spawn("npx", args, { cwd: project, env, detached: true });
    onTestFinished(() => void process.kill(-server.pid!));
    const [line] = await once(server.stdout, "data");
    const page = await newPage();
    await page.goto(/http\S+/.exec(String(line))![0]);
    await hear(page.locator("body"));
  });

  test("render gives what it gives in the checkout", async () => {
    const scene = {
      version: 1,
      input: "stereo",
      decoder: { id: "direct" },
      speakers: [{ azimuth: 30 }, { azimuth: -30 }],
    };
    fs.writeFileSync(join(project, "scene.json"), JSON.stringify(scene));
    fs.writeFileSync(join(project, "in.wav"), leftTone("in.wav", { seconds: 1 }));
    await run(project, "npx", ["--no", "sweetspot", "render", "scene.json", "in.wav", "out.wav"]);
    expect(sweetspot(["render", "scene.json", "in.wav", "own.wav"], { cwd: project }).status).toBe(
      0,
    );
    const [installed, own] = ["out.wav", "own.wav"].map((name) =>
      fs.readFileSync(join(project, name)),
    );
    expect(installed!.equals(own!)).toBe(true);
  });

  test("its types resolve with nothing else installed, and catch mistakes", async () => {
    const mistakes = `import type { SweetSpotElement } from "sweetspot/widget";
      import { SweetspotNode } from "sweetspot";
      declare const widget: SweetSpotElement;
      // @ts-expect-error
      widget.show = ["maps"];
      // @ts-expect-error
      widget.addEventListener("ss-abx-end", ({ detail }) => detail.selected);
      // @ts-expect-error
      void SweetspotNode.create(new AudioContext(), { version: 1 });`;
    fs.writeFileSync(join(project, "mistakes.ts"), mistakes);
    for (const module of ["nodenext", "preserve"]) {
      const options = ["--noEmit", "--strict", "--allowJs", "--module", module];
      const checking = run(project, tool("tsc"), [...options, "main.js", "mistakes.ts"]);
      expect((await checking.catch((failure) => failure)).stdout).toBe("");
      await checking;
    }
  });
});

test("an install from git that built nothing says so", { timeout: INSTALL_MS }, async () => {
  const project = await installFromGit("unbuilt", "--ignore-scripts");
  await expect(run(project, "npx", ["--no", "sweetspot", "list"])).rejects.toMatchObject({
    code: 1,
    stderr: expect.stringMatching(
      /^sweetspot: the package has not been built.*--ignore-scripts.*\n$/,
    ),
  });
});

describe("the examples", () => {
  let project: string;
  beforeAll(async () => void (project = await fromTarball()), INSTALL_MS);
  const copyExample = (name: string) =>
    fs.cpSync(join(ROOT, "examples", name, "index.html"), join(project, `${name}.html`));

  const webpack = `import webpack from ${JSON.stringify(pathToFileURL(join(ROOT, "node_modules/webpack/lib/index.js")))};
    import config from "./webpack.config.js";
    webpack(config, (error, stats) => console.error(error ?? stats.toString("errors-only")));`;

  test.each([
    ["Vite", [tool("vite"), "build", "--base", "./"], "dist/"],
    ["webpack", ["--input-type=module", "--eval", webpack], "webpack.html"],
  ])(
    "the library and the widget play from a production build by %s",
    { timeout: 240_000 },
    async (_, args, path) => {
      fs.rmSync(join(project, "dist"), { recursive: true, force: true });
      const { stderr } = await run(project, process.execPath, args);
      expect(stderr).not.toMatch(/error/i);
      // Away from node_modules, so that only what the bundler wrote can be found.
      const published = fs.mkdtempSync(join(work, "published-"));
      for (const name of ["dist", "webpack.html"])
        fs.cpSync(join(project, name), join(published, "app", name), { recursive: true });

      const page = await open(published, `app/${path}`);
      const [, decibels] = /is (\S+) dB louder/.exec(await page.locator("output").innerText())!;
      expect(Number(decibels)).toBeGreaterThan(2);
      await page.getByText("The decoder has 2 bands.").waitFor();
      await hear(page.locator("sweet-spot"));
      await page.getByRole("radio", { name: "Direct" }).check();
      expect(await page.title()).toBe("direct");
    },
  );

  test("the library plays with no bundler", async () => {
    copyExample("no-bundler");
    const page = await open(project, "no-bundler.html");
    await page.getByRole("button").click();
    await untilSound(page.locator("body"));
    await eventually(async () =>
      (await earsOf(page.locator("body"))).reduce((left, right) => left / right),
    ).toBeGreaterThan(1.5);
  });

  test("an article plays the widget from the folder that site writes", async () => {
    copyExample("widget");
    await run(project, "npx", ["--no", "sweetspot", "site", "sweetspot"]);
    const page = await open(project, "widget.html");
    await hear(page.locator("sweet-spot"));
    await slider(page, "Listener").press("ArrowLeft");
    await page.getByText(/You sit 0\.\d\d m off centre/).waitFor();
    await page.goto(new URL("sweetspot/", page.url()).href);
    await hear(page.locator("body"));
  });

  const inNode = async (script: string) =>
    (await run(project, process.execPath, ["--input-type=module", "--eval", script])).stdout;

  test("all of it can be imported on a server, without effect", async () => {
    const script = `const before = Object.getOwnPropertyNames(globalThis);
      const all = await Promise.all(["", "/core", "/widget"].map((path) => import("sweetspot" + path)));
      console.log(all.flatMap(Object.keys).join(), Object.getOwnPropertyNames(globalThis).filter((name) => !before.includes(name)))`;
    expect(await inNode(script)).toMatch(/SweetspotNode.*analyse.* \[\]\n$/);
  });

  test("a script sweeps layouts into a CSV", async () => {
    const [header, ...rows] = (
      await inNode(fs.readFileSync(join(ROOT, "examples/sweep/sweep.js"), "utf8"))
    )
      .trim()
      .split("\n");
    expect([header!.split(",").length, rows.length]).toEqual([5, 16]);
    // A plain pair's stage reaches from one speaker to the other.
    expect(rows[1]).toMatch(/^direct,30,60\.0,0\.2/);
  });

  test("a React player is well typed, and plays in strict mode", { timeout: 240_000 }, async () => {
    const app = join(project, "react");
    fs.cpSync(join(ROOT, "examples/react"), app, { recursive: true });
    fs.mkdirSync(join(app, "node_modules/@types"), { recursive: true });
    for (const name of ["react", "react-dom", "@types/react", "@types/react-dom"])
      fs.symlinkSync(join(ROOT, "node_modules", name), join(app, "node_modules", name));
    // The widget's types add to React's, so they must find the same copy.
    fs.cpSync(join(project, "node_modules/sweetspot"), join(app, "node_modules/sweetspot"), {
      recursive: true,
    });
    const typing = run(app, tool("tsc"), [
      "--noEmit",
      "--strict",
      "--jsx",
      "react-jsx",
      "--module",
      "preserve",
      "main.tsx",
    ]);
    expect((await typing.catch((failure) => failure)).stdout).toBe("");
    // Only React's development build mounts everything twice.
    await run(app, tool("vite"), ["build", "--base", "./", "--mode", "development"], {
      NODE_ENV: "development",
    });

    const page = await open(join(app, "dist"), "");
    await page.getByRole("heading", { name: "A player of your own" }).click();
    await page.getByLabel("Stereo file").setInputFiles({
      name: "left.wav",
      mimeType: "audio/wav",
      buffer: Buffer.from(leftTone("left.wav", { seconds: 2 })),
    });
    await untilSound(page.locator("body"));
    await page.getByLabel("Decoder").first().selectOption("multiband");
    // Steering holds a lone sound on the whole floor, which is a circle of 2 m.
    await page.getByText("12.6 m² of floor").waitFor();
    await page.getByRole("button", { name: "Stop" }).click();
    await hear(page.locator("sweet-spot"));
  });

  test("every example in the reference runs", { timeout: 120_000 }, async () => {
    const reference = fs.readFileSync(
      join(project, "node_modules/sweetspot/docs/reference.md"),
      "utf8",
    );
    const examples = [...reference.matchAll(/^```js\n(.*?)^```/gms)].map(([, code]) => code!);
    expect(examples).toHaveLength(15);
    fs.writeFileSync(join(project, "head.sofa"), await syntheticSofa());
    for (const code of examples.filter((each) => !each.includes("AudioContext"))) {
      expect(await inNode(code), code).not.toMatch(/^$|undefined\n|NaN/);
    }
    for (const code of examples.filter((each) => each.includes("AudioContext"))) {
      const imports = JSON.stringify({
        imports: { sweetspot: "./node_modules/sweetspot/dist/web/sweetspot.js" },
      });
      fs.writeFileSync(
        join(project, "example.html"),
        `<script type="importmap">${imports}</script><script type="module">${code}; document.body.append("It ran.")</script><body>`,
      );
      await (await open(project, "example.html")).getByText("It ran.").waitFor();
    }
  });

  test("publint and attw find no fault in the package", async () => {
    const tarball = join(
      work,
      fs.readdirSync(work).find((name) => name.endsWith(".tgz"))!,
    );
    const outputOf = async (name: string, args: string[]) => {
      const { stdout, code = 0 } = await run(work, tool(name), args).catch((failure) => failure);
      expect(code, stdout).toBe(0);
    };
    await outputOf("publint", ["run", tarball, "--strict"]);
    await outputOf("attw", [tarball, "--profile", "esm-only"]);
  });
});
