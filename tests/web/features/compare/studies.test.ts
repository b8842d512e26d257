// All the answers here are synthetic.
import { expect, test } from "vitest";
import { firstSession } from "../../../../web/src/apps/page/address.js";
import { plotFilesOf, plotSvg } from "../../../../web/src/features/compare/results/plot-svg.js";
import { poolsOf } from "../../../../web/src/features/compare/results/pool.js";
import { readResults, resultsOf } from "../../../../web/src/features/compare/results/read.js";
import { figuresOf, reportOn } from "../../../../web/src/features/compare/results/report.js";
import { rowsOf, writeCsv } from "../../../../web/src/features/compare/results/table.js";
import { tidyTable } from "../../../../web/src/features/compare/results/tidy.js";
import { hashTest } from "../../../../web/src/features/compare/test/identity.js";
import { listenerOfLink } from "../../../../web/src/features/compare/test/link.js";
import { parseTest } from "../../../../web/src/features/compare/test/parse.js";
import { pointingTest } from "../../../../web/src/features/compare/test/pointing.js";
import { templateOf } from "../../../../web/src/features/compare/test/reopen.js";
import { scheduleOf, trainingOf } from "../../../../web/src/features/compare/test/schedule.js";
import {
  crossTemplate,
  type Template,
} from "../../../../web/src/features/compare/test/template.js";
import {
  condition,
  CONDITIONS,
  exampleTest,
  fixture,
  syntheticSitting,
} from "../../../support/listening-tests.js";

const {
  format: _format,
  version: _version,
  trials: _trials,
  ...settings
} = exampleTest({ method: "mushra" }, { reference: condition("R", "direct") });
const excerpt = (id: string, more = {}) => ({
  name: id,
  source: { kind: "clip", id },
  reference: "ideal",
  files: { rival: "rival.wav" },
  ...more,
});
const DESIGN = {
  ...settings,
  files: [{ name: "rival.wav", sha256: "0".repeat(64) }],
  formats: { "rival.wav": { chosen: "5.1", possible: ["5.1"] } },
  conditions: [
    ...CONDITIONS.map((each) => ({ id: each.name, ...each })),
    { id: "rival", name: "Rival" },
  ],
  excerpts: [
    excerpt("speech", { practice: true }),
    excerpt("fear"),
    excerpt("tabla"),
    excerpt("birds", { reference: "Plain" }),
  ],
  layouts: [],
  seats: [
    { name: "Centre", x: 0, y: 0 },
    { name: "Left", x: 0, y: 0.5 },
  ],
} as Template;

test("subsets are balanced within each listener, and over listeners", () => {
  const study = crossTemplate({ ...DESIGN, trialsPerListener: 3 });
  const subsets = [0, 1, 2, 3].map((turn) => scheduleOf(study, 7, turn).map(({ trial }) => trial));
  for (const subset of subsets) {
    expect(new Set(subset.map(({ factors }) => factors.excerpt))).toEqual(
      new Set(["fear", "tabla", "birds"]),
    );
    expect(new Set(subset.map(({ factors }) => factors.seat)).size).toBe(2);
  }
  const counts = study.trials.map(
    (trial) => subsets.flat().filter((each) => each === trial).length,
  );
  expect(counts).toEqual([0, 2, 2, 2, 2, 2, 2]);
  expect(trainingOf(study, 7).map(({ trial }) => trial.id)).toEqual(["speech / Centre"]);
});

test.each([[[]], [["5.0", "7.1"]]])(
  "a saved test opens as the design that made it, on the layouts %j",
  async (layouts) => {
    const saved = parseTest(JSON.parse(JSON.stringify(crossTemplate({ ...DESIGN, layouts }))));
    const template = await templateOf(saved);
    expect(template.fixedTrials).toBeUndefined();
    expect(template).toMatchObject({ layouts, seats: DESIGN.seats });
    expect(await hashTest(crossTemplate(template))).toBe(await hashTest(saved));
  },
);

test("a released or hand-written test opens whole too", async () => {
  for (const saved of [parseTest(JSON.parse(fixture("v1/test.json"))), exampleTest()]) {
    expect(await hashTest(crossTemplate(await templateOf(saved)))).toBe(await hashTest(saved));
  }
});

test.each([
  [{ completionUrl: "javascript:alert(1)" }, /completionUrl must be an address/],
  [{ completionUrl: " java\nscript:alert(1)" }, /completionUrl must be an address/],
  [{ resultsUrl: "example.org/results" }, /resultsUrl must be an address/],
  [{ resultsUrl: "https://example.org", informal: true }, /no consent/],
  [{ trialsPerListener: 2 }, /there are only 1/],
  [{ head: "me.sofa" }, /not among the test's files/],
  [{ attributes: [{ name: "Width" }] }, /not judged in abx/],
])("%j is refused", (changes, message) => {
  expect(() => exampleTest(changes)).toThrow(message);
});

test("on real speakers, a channel has one place", () => {
  const conditions = [
    CONDITIONS[0],
    condition("Pair", "direct", { speakers: [{ azimuth: 10 }, { azimuth: -10 }] }),
  ];
  expect(() => exampleTest({ output: "speakers" }, { conditions })).toThrow(
    /channel 1 is .* in "Gerzon", but 10° left in "Pair"/,
  );
});

test("a link may carry a code in its fragment or its query, but not a placeholder", () => {
  expect(listenerOfLink(new URLSearchParams("participant=A+1&listener=3"), "")).toEqual({
    participant: "A 1",
    turn: 2,
  });
  expect(listenerOfLink(new URLSearchParams(), "?PROLIFIC_PID=5f3&STUDY_ID=1").participant).toBe(
    "5f3",
  );
  expect(
    listenerOfLink(new URLSearchParams(), "?PROLIFIC_PID={{%25PROLIFIC_PID%25}}").participant,
  ).toBeUndefined();
});

test("each attribute has its own block and report, with the listeners' words as text", () => {
  const changes = {
    method: "rating",
    attributes: [{ name: "Width" }, { name: "<Timbre>" }],
    questions: [{ label: "Your age?" }],
  };
  const study = exampleTest(changes, {}, {});
  const sittings = [1, 2, 3].map((seed) =>
    syntheticSitting(study, seed, { replies: ["=1+1"] }, ({ stimuli, attribute }) => ({
      scores: stimuli.map((name) =>
        (name === "Gerzon") === (attribute!.name === "Width") ? 80 + seed : 20,
      ),
      comment: seed === 1 ? "@once" : "",
    })),
  );
  expect(sittings[0]!.answers.map(({ attribute }) => attribute).join()).toMatch(
    /^(.+),\1,(.+),\2$/,
  );
  const fromCsv = sittings.flatMap((sitting) => readResults(writeCsv(rowsOf(sitting))));
  for (const pools of [poolsOf(sittings.flatMap(resultsOf)), poolsOf(fromCsv)]) {
    const width = pools.find(({ attribute }) => attribute === "Width")!;
    expect(pools.map(({ notes }) => notes)).toEqual([[], []]);
    expect(figuresOf(width)).toMatchObject({
      conditions: [
        { name: "Gerzon", mean: 82 },
        { name: "Plain", mean: 20 },
      ],
      comments: [{ comment: "@once" }, { comment: "@once" }],
    });
    const table = tidyTable(pools).trim().split("\n");
    expect(table).toHaveLength(1 + 3 * 2 * 2 * 2);
    expect(table[1]).toMatch(/"'@once","'=1\+1"$/);
    const pictures = pools
      .flatMap((pool) => plotFilesOf(reportOn(pool), "plot"))
      .map(({ plot }) => plotSvg(plot));
    expect(pictures.join()).toContain("&#60;Timbre&#62;");
    expect(pictures.join()).not.toContain("<Timbre>");
  }
  const [pool] = poolsOf(sittings.flatMap(resultsOf));
  expect(reportOn(pool!).parts.at(-1)!.sentences![0]).toMatch(
    /^3 listeners rated .* Gerzon and Plain, in 2 trials\. .*MIT KEMAR.*once, in a random order/,
  );
});

test("pointing is set against the model, with front and back confusions mirrored", () => {
  const study = pointingTest({ name: "Mine", scene: firstSession().scene });
  const sitting = syntheticSitting(study, 1, {}, ({ trial }, index) => {
    const predicted = Reflect.get(trial.source!, "azimuth");
    return { predicted, azimuth: index === 0 ? 180 - (predicted + 4) : predicted + 4 };
  });
  const [pool] = poolsOf(readResults(writeCsv(rowsOf(sitting))));
  expect(figuresOf(pool!)).toMatchObject({ meanError: expect.closeTo(4, 6), confusions: 1 });
  expect(reportOn(pool!).parts[1]!.plots![0]).toMatchObject({
    scale: "azimuth",
    places: { length: 7 },
  });
});
