// All the answers here are synthetic.
import { once } from "node:events";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { packBundle } from "../../../../web/src/features/compare/test/bundle.js";
import { sha256 } from "../../../../web/src/features/compare/test/identity.js";
import { expectRefusal, startCollecting, sweetspot } from "../../../support/command.js";
import {
  CONDITIONS,
  exampleTest,
  fixture,
  syntheticSitting,
} from "../../../support/listening-tests.js";
import { scratchFolder } from "../../../support/scratch.js";

const STUDY = exampleTest({ repeats: 4 });
const upTo = (count: number, seed = 1) => {
  const whole = syntheticSitting(STUDY, seed);
  return { ...whole, answers: whole.answers.slice(0, count) };
};
const send = (url: string, value: unknown) =>
  fetch(url, {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: typeof value === "string" ? value : JSON.stringify(value),
  });
const statusOf = async (...post: Parameters<typeof send>) => (await send(...post)).status;
const namesIn = (folder: string) =>
  readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) =>
    name.endsWith(".json"),
  );
const kept = (folder: string) =>
  namesIn(folder).map((name) => JSON.parse(readFileSync(`${folder}/${name}`, "utf8")));
const WITHDRAWAL = { format: "sweetspot-withdrawal", version: 1, sittingId: "synthetic-1" };

test("the fullest copy stands, in whatever order the posts come, and results reads the folder", async () => {
  const folder = scratchFolder()("new/results");
  const { url } = await startCollecting(folder);
  const posts = [
    upTo(1),
    upTo(3),
    upTo(2),
    upTo(3),
    upTo(0),
    upTo(0, 2),
    fixture("v1/result.json"),
  ];
  expect(await Promise.all(posts.map((post) => statusOf(url, post)))).toEqual(posts.map(() => 200));
  expect(kept(folder).find(({ seed }) => seed === 1).answers).toHaveLength(3);
  const { stdout, stderr, status } = sweetspot(["results", folder]);
  expect([status, stdout, stderr]).toEqual([
    0,
    expect.stringContaining("3 of 3 right"),
    expect.stringContaining("it holds no answers"),
  ]);
});

test("a withdrawal deletes the sitting, and no late post brings it back, even after a restart", async () => {
  const folder = scratchFolder()();
  const first = await startCollecting(folder);
  expect([await statusOf(first.url, upTo(2)), await statusOf(first.url, WITHDRAWAL)]).toEqual([
    200, 200,
  ]);
  first.child.kill("SIGKILL");
  const { url } = await startCollecting(folder);
  expect([await statusOf(url, upTo(4)), await statusOf(url, WITHDRAWAL)]).toEqual([410, 200]);
  expect(kept(folder)).toEqual([]);
});

test("200 listeners finish at once, each with a turn of their own", async () => {
  const folder = scratchFolder()();
  const { url } = await startCollecting(folder);
  const seeds = Array.from({ length: 200 }, (_, seed) => seed);
  const replies = await Promise.all(
    seeds.map(async (seed) => (await send(url, upTo(4, seed))).json()),
  );
  expect(replies.map(({ turn }) => turn).toSorted((a, b) => a - b)).toEqual(seeds);
  expect(kept(folder)).toHaveLength(200);
});

test("a kill loses nothing that was answered, and leaves no broken file", async () => {
  const folder = scratchFolder()();
  const { url, child } = await startCollecting(folder);
  const answered: number[] = [];
  const post = async (seed: number) =>
    (await send(url, upTo(4, seed))).ok && answered.push(seed) === 20 && child.kill("SIGKILL");
  await Promise.allSettled([
    once(child, "exit"),
    ...Array.from({ length: 200 }, (_, seed) => post(seed)),
  ]);
  expect(kept(folder).map(({ seed }) => seed)).toEqual(expect.arrayContaining(answered));
  await startCollecting(folder);
  expect(readdirSync(folder)).toEqual(namesIn(folder));
});

test("it refuses what is not a result, names no file after a request, and gives nothing out", async () => {
  const at = scratchFolder();
  const { url } = await startCollecting(at("results"));
  const strayAnswer = { ...upTo(1), answers: [{ ...upTo(1).answers[0], trial: "none" }] };
  const bad = [
    "",
    "{",
    "null",
    [],
    STUDY,
    strayAnswer,
    { ...upTo(1), sittingId: "" },
    { ...WITHDRAWAL, sittingId: 7 },
  ];
  expect(await Promise.all(bad.map((post) => statusOf(url, post)))).toEqual(bad.map(() => 400));
  expect(await statusOf(url, { ...upTo(1), sittingId: "../outside" })).toBe(200);
  const [name] = namesIn(at());
  expect(namesIn(at())).toEqual([expect.stringMatching(/^results.[\da-f]{32}\.json$/)]);
  for (const path of [name!, name!.slice(8)]) expect((await fetch(url + path)).status).toBe(404);
  const asked = await fetch(url, {
    method: "OPTIONS",
    headers: { origin: "https://example.org", "access-control-request-method": "POST" },
  });
  expect(asked.headers.get("access-control-allow-origin")).toBe("*");
});

test("its limits hold, and a full folder still takes a withdrawal", async () => {
  const { url, said } = await startCollecting(
    scratchFolder()(),
    "--max-size",
    "0.01",
    "--max-rate",
    "6",
    "--max-disk",
    "0.01",
  );
  expect(said).toContain("0.01 MB a post, 6 posts a minute");
  const statuses: number[] = [];
  for (const post of [
    " ".repeat(20_000),
    upTo(1),
    upTo(1, 2),
    upTo(1, 3),
    upTo(1),
    WITHDRAWAL,
    upTo(1, 4),
  ])
    statuses.push(await statusOf(url, post));
  expect(statuses).toEqual([413, 200, 200, 507, 200, 200, 429]);
});

async function bundleWith(name: string, at: (name: string) => string) {
  const audio = new Uint8Array([1, 2, 3]);
  const study = exampleTest(
    { files: [{ name, sha256: await sha256(audio) }] },
    { conditions: [CONDITIONS[0], { name: "Own", file: name }] },
  );
  writeFileSync(
    at("study.zip"),
    Buffer.from(await (await packBundle(study, async () => new Blob([audio]))).arrayBuffer()),
  );
  return at("study.zip");
}

test("collect and site both give out a test with its audio", async () => {
  const at = scratchFolder();
  const bundle = await bundleWith("é 100%.wav", at);
  const { url, said } = await startCollecting(at("results"), "--test", bundle);
  const address = new URL(/test=(\S+)/.exec(said)![1]!, url);
  expect(await (await fetch(address)).json()).toMatchObject({ title: "Example", resultsUrl: "./" });
  expect(
    (
      await (
        await fetch(new URL(`audio/${encodeURIComponent("é 100%.wav")}`, address))
      ).arrayBuffer()
    ).byteLength,
  ).toBe(3);

  const [, folder] = /test=(\S+)test\.json/.exec(
    sweetspot(["site", at("site"), "--test", bundle]).stdout,
  )!;
  expect(readdirSync(at(`site/${folder}audio`))).toEqual(["é 100%.wav"]);
  expectRefusal(
    sweetspot(["site", at("other"), "--test", await bundleWith("../x.wav", at)]),
    1,
    /cannot be the name of a file/,
  );
});
