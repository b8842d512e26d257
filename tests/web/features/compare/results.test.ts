import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { poolsOf } from "../../../../web/src/features/compare/results/pool.js";
import { readResults } from "../../../../web/src/features/compare/results/read.js";
import { figuresOf, reportOn } from "../../../../web/src/features/compare/results/report.js";
import { restoreAccents } from "../../../../web/src/features/compare/results/spreadsheets.js";
import {
  csvFileOf,
  readCsv,
  rowsOf,
  writeCsv,
} from "../../../../web/src/features/compare/results/table.js";
import { parseSitting, type Sitting } from "../../../../web/src/features/compare/sitting/record.js";
import { decodeText } from "../../../../web/src/formats/text-file.js";
import { expectRefusal, sweetspot } from "../../../support/command.js";
import { fixture, fixturePath } from "../../../support/listening-tests.js";
import { scratchFolder } from "../../../support/scratch.js";

const pools = (...texts: string[]) => poolsOf(texts.flatMap(readResults));
const figures = (...texts: string[]) => pools(...texts).map(figuresOf);
const csvOf = (sitting: Sitting) => writeCsv(rowsOf(sitting));
const saved = () => parseSitting(JSON.parse(fixture("v1/result.json")));
const MUSHRA = fixture("statistics/synthetic-mushra.csv");

const paired = (...answers: string[]) =>
  [
    "session_test_id,name,trial_id,choice_reference,choice_non_reference,choice_answer,choice_time,choice_comment",
    ...answers.map((answer) => `pairs,,t1,reference,C1,${answer},1000,`),
  ].join("\n");
const times = (count: number, answer: string) => Array<string>(count).fill(answer);

test("a result of version 1 reads the same from its JSON and its CSV, which is written as it was", () => {
  expect(figures(fixture("v1/result.csv"))).toEqual(figures(fixture("v1/result.json")));
  expect(csvOf(saved())).toBe(fixture("v1/result.csv"));
  expect(fixture("v1/result.csv")).toMatch(
    /^session_test_id,.*,session_uuid,trial_id,rating_stimulus,rating_score,rating_time,rating_comment\n/,
  );
  const [{ breakdowns }] = figures(fixture("v1/result.json")) as [ReturnType<typeof figuresOf>];
  expect(breakdowns.map(({ factor }) => factor)).toEqual(["layout", "seat"]);
});

test("a sitting counts once, however many of its downloads are given", () => {
  const early = csvOf({ ...saved(), answers: saved().answers.slice(0, 1) });
  const whole = [fixture("v1/result.json"), fixture("v1/result.csv")];
  expect(figures(early, ...whole, ...whole)).toEqual(figures(whole[0]!));
  expect(figures(early)[0]!.notes.join()).toMatch(/Unfinished/);
  expect(figures(MUSHRA, MUSHRA + MUSHRA)).toEqual(figures(MUSHRA));
  const answers = [...times(3, "correct"), "incorrect"];
  expect(figures(paired(...answers.slice(0, 2)), paired(...answers))).toEqual(
    figures(paired(...answers)),
  );
});

test("an accent is the same however it is encoded", () => {
  const [composed, decomposed] = ["NFC", "NFD"].map((form) =>
    MUSHRA.replaceAll("synthetic", "é".normalize(form)),
  );
  expect(pools(composed!, decomposed!)).toHaveLength(1);
});

test("different tests are never pooled, even with one title", () => {
  const other = { ...saved(), sittingId: "other", testHash: "0".repeat(64) };
  const counts = pools(csvOf(saved()), csvOf(other), MUSHRA).map(({ sittings }) => sittings.length);
  expect(counts).toEqual([1, 1, 12]);
});

test("text that a spreadsheet would run stays text, and comes back as it was", () => {
  for (const comment of ["=1+1", "+1", "-1", "@x", "'=1", '=A1\n"b", c']) {
    const csv = csvOf({ ...saved(), answers: [{ ...saved().answers[0]!, comment }] });
    expect(csv).toContain(`,"'${comment.replaceAll('"', '""')}"\n`);
    const comments = new Set();
    readCsv(csv, ({ cells }) => comments.add(cells.get("rating_comment")));
    expect([...comments]).toEqual([comment]);
  }
});

test("a file as a spreadsheet saves it gives the same figures", () => {
  const semicolons = MUSHRA.replaceAll(",", ";").replace(/;(\d+);(\d{5});$/gm, ";$1,0;$2;");
  const titled = `Results, spring\n\n${MUSHRA.replace(/^.*/, (header) => header.toUpperCase())}`;
  const shouted = MUSHRA.replace(/^synthetic(?=.*,C2,)/gm, "SYNTHETIC");
  for (const text of [semicolons, titled, shouted, MUSHRA.replaceAll("\n", ",,\n,,,\n")]) {
    expect(figures(text)).toEqual(figures(MUSHRA));
  }
});

test.each([
  [
    MUSHRA.replace(",89,", ",890,"),
    /line 2: rating_score must be a number from 0 to 100, not "890"/,
  ],
  [MUSHRA.replace(",89,", ",,"), /line 2: rating_score is empty/],
  [MUSHRA.replace(",89,", ",89,5,"), /line 2: it has 9 cells, and the header 8/],
  [MUSHRA.replace("rating_stimulus", "item"), /no column rating_stimulus/],
  [paired("maybe"), /line 2: choice_answer must be one of/],
  [paired(), /no answers/],
  ["a,b\n1,2", /no header has the column trial_id/],
  ['{"version": 2}', /from a later Sweetspot/],
])("a bad file is refused with the cause (%#)", (text, cause) => {
  expect(() => readResults(text)).toThrow(cause);
});

test("an ABX result is put in plain words, and a failure proves nothing", () => {
  const meaning = (...answers: string[]) =>
    reportOn(pools(paired(...answers))[0]!).parts[0]!.sentences!.join(" ");
  expect(meaning(...times(12, "correct"), ...times(4, "incorrect"), "unknown")).toMatch(
    /12 of 16 right \(p = 0\.038\).*was heard.*undecided: 1 answer/,
  );
  expect(meaning(...times(11, "correct"), ...times(5, "incorrect"))).toMatch(
    /11 of 16 right \(p = 0\.105\).*does not prove that they sound the same.*89%/,
  );
});

test("`sweetspot results` prints the report, or its figures", () => {
  const path = fixturePath("statistics/synthetic-mushra.csv");
  const { conditions, excluded } = JSON.parse(fixture("statistics/scipy.json"));
  const json = JSON.parse(sweetspot(["results", "--json", path, path]).stdout);
  expect(json.excluded).toEqual(excluded);
  const c1 = json.conditions.find(({ name = "" }) => name === "C1");
  expect([c1.mean, ...c1.ci95]).toEqual(
    [conditions.C1.mean, ...conditions.C1.ci95].map((value) => expect.closeTo(value, 5)),
  );
  const { stdout } = sweetspot(["results", path]);
  for (const sentence of reportOn(pools(MUSHRA)[0]!).parts.flatMap((p) => p.sentences ?? [])) {
    expect(stdout).toContain(sentence);
  }

  const bad = scratchFolder()("bad.csv");
  writeFileSync(bad, paired("maybe"));
  expectRefusal(sweetspot(["results", path, bad]), 1, /bad\.csv: line 2/);
  expectRefusal(sweetspot(["results"]), 2, /FILE… is missing/);
});

test("a preference is tested on both sides, whichever way round its pair is written", () => {
  const rows = [...times(5, "a,b,a"), ...times(4, "b,a,a"), "b,a,b"];
  const header =
    "session_test_id,test_method,trial_id,choice_reference,choice_non_reference,choice_answer";
  const csv = [header, ...rows.map((row) => `liking,preference,t1,${row}`)].join("\n");
  // 2 × (10 + 1) / 2¹⁰
  const pairs = [{ first: "a", hits: 9, count: 10, p: expect.closeTo(22 / 1024, 6) }];
  expect(figures(csv)).toMatchObject([{ pairs }]);
});

test("webMUSHRA's BS.1116 results give difference grades", () => {
  const csv = [
    "session_test_id,trial_id,rating_reference,rating_non_reference,rating_reference_score,rating_non_reference_score,rating_time,choice_comment",
    "small,t1,reference,C1,5,3.5,900,",
    "small,t1,reference,C1,4.5,5,800,",
  ].join("\n");
  expect(figures(csv)).toMatchObject([{ sittings: 2, conditions: [{ name: "C1", mean: -0.5 }] }]);
});

test("webMUSHRA's preference page names its options, in either order", () => {
  const csv = [
    "session_test_id,trial_id,choice_option_A,choice_option_B,choice_answer,choice_time,choice_comment",
    "liking,t1,C1,C2,C2,900,",
    "liking,t2,C2,C1,C2,800,",
    "liking,t3,C2,C1,unknown,700,",
  ].join("\n");
  const pairs = [{ first: "C1", hits: 0, count: 2 }];
  expect(figures(csv)).toMatchObject([{ method: "preference", pairs, undecided: 1 }]);
});

const rated = (...rows: string[]) =>
  ["session_test_id,name,session_uuid,trial_id,rating_stimulus,rating_score", ...rows].join("\n");

test("a session_uuid that is always empty is no id, and one that is sometimes empty is refused", () => {
  const csv = rated("m,a,,t1,C1,10", "m,a,,t2,C1,30", "m,a,,t1,C1,40", "m,b,,t2,C1,90");
  expect(figures(csv)).toMatchObject([
    {
      sittings: 3,
      notes: [expect.stringContaining("With no session_uuid")],
      conditions: [{ listenerMeans: [20, 40, 90] }],
    },
  ]);
  expect(() => readResults(`${csv}\nm,c,id,t1,C1,50`)).toThrow("line 2: session_uuid is empty");
});

test("a report says when it has no hidden reference, and when conditions had different trials", () => {
  const words = (csv: string) => JSON.stringify(reportOn(pools(csv)[0]!));
  const own = (id: string) => [`m,,${id},t1,C1,50`, `m,,${id},t2,C1,60`, `m,,${id},t2,C2,70`];
  for (const caution of ["nobody could be screened", "missing from some trials"]) {
    expect(words(rated(...own("a"), ...own("b")))).toContain(caution);
    expect(words(MUSHRA)).not.toContain(caution);
  }
});

test("a factor is one column, however each trial capitalises it", () => {
  const sitting = saved();
  const [trial] = sitting.test.trials;
  const { seat, ...others } = trial!.factors;
  trial!.factors = { ...others, Seat: seat! };
  expect(csvOf(sitting)).toBe(fixture("v1/result.csv"));
});

const commandFigures = (name: string, ...options: string[]) =>
  JSON.parse(sweetspot(["results", "--json", fixturePath(name), ...options]).stdout);

test("two or three scores have NumPy's median and quartiles, and no outliers", () => {
  expect(figures(fixture("statistics/quartiles.csv"))).toMatchObject([
    {
      conditions: [
        { name: "upmix", median: 72, quartiles: [71, 81] },
        { name: "plain", median: 50, quartiles: [35, 65] },
      ],
      outliers: [],
    },
  ]);
});

test("a practice trial can be left out, or screening turned off, and the report says so", () => {
  const name = "statistics/training-page.csv";
  const run = (...options: string[]) => sweetspot(["results", fixturePath(name), ...options]);
  expect(run().stdout).toMatch(/Kept 2 of 4[^]*"training" is counted/);
  expect(commandFigures(name, "--ignore-trial", "Training", "--ignore-trial=song2")).toMatchObject({
    excluded: [],
    ignoredTrials: ["training", "song2"],
    notes: ['Left out, as asked: the trials "training", "song2".'],
    conditions: [{ mean: 100 }, { name: "upmix", mean: 75, listenerMeans: [60, 70, 80, 90] }],
  });
  expect(run("--no-screening").stdout).toMatch(
    /Kept 4 of 4 listeners, because post-screening is off\.\n.*would exclude a, b\.[^]*upmix +4 +73\.1/,
  );
  expectRefusal(run("--ignore-trial", "song"), 2, /no trial "song".*"training", "song1", "song2"/);
  const all = ["training", "song1", "song2", "song3"].map((id) => `--ignore-trial=${id}`);
  expectRefusal(run(...all), 2, /leaves no trial/);
});

test("a listener who took only an ignored trial is no listener", () => {
  const sittings = readResults(rated("m,,a,t0,C1,10", "m,,b,t0,C1,20", "m,,b,t1,C1,30"));
  const [pool] = poolsOf(sittings, () => ({ ignoredTrials: ["t0"], isScreened: true }));
  expect(JSON.stringify(reportOn(pool!))).toMatch(/One listener.*no other trial: 1 sitting/);
});

test("a tie names no winner, and a pair that nobody rated is not called chance", () => {
  const meaning = (csv: string) => reportOn(pools(csv)[0]!).parts[0]!.sentences!.join(" ");
  const header = "session_test_id,trial_id,choice_option_A,choice_option_B,choice_answer";
  expect(meaning(`${header}\nliking,t1,C1,C2,C2\nliking,t2,C1,C2,C1`)).toMatch(
    /^C1 and C2 were each chosen in 1 of 2 trials \(p = 1\.000\), so no preference/,
  );
  const tied = ["a", "b"].flatMap((id) => [`m,,${id},t,C1,50`, `m,,${id},t,C2,50`]);
  expect(meaning(rated(...tied, "m,,a,t,C3,10"))).toMatch(
    /C1 and C2 share the highest mean, 50\.0\. C1's lead over C3 cannot be tested/,
  );
});

/** The saved sitting, with signs and accents in its names. */
function accented(sittingId = saved().sittingId): Sitting {
  const { name } = saved().test.trials[0]!.conditions[0]!;
  const text = JSON.stringify(saved()).replaceAll(`"${name}"`, '"30° – voilà"');
  const sitting = parseSitting(JSON.parse(text));
  return { ...sitting, sittingId, test: { ...sitting.test, title: "Hörtest" } };
}
const misread = (text: string, codePage: string) =>
  new TextDecoder(codePage).decode(Buffer.from(text), { stream: true });

test("our CSV starts with a byte order mark, and reads back the same", async () => {
  const bytes = new Uint8Array(await csvFileOf(accented()).arrayBuffer());
  expect([...bytes.slice(0, 3)]).toEqual([0xef, 0xbb, 0xbf]);
  expect(figures(decodeText(bytes))).toEqual(figures(JSON.stringify(accented())));
});

test.each(["windows-1252", "macintosh"])("a CSV that Excel read as %s is restored", (codePage) => {
  const csv = csvOf(accented());
  expect(figures(misread(csv, codePage), csv)).toEqual(figures(csv));
  for (const name of ["Скрипка", "残響 2", "Δt", "Łódź", "🎻"]) {
    expect(restoreAccents(misread(name, codePage))).toBe(name);
  }
});

test("sound text is never taken for garbled, and a file saved in Windows-1252 keeps its dashes", () => {
  for (const name of ["l’écoute", "Fuß“", "CAFÉ”", "SÃO", "30°", "«\u00a0été\u00a0»", "±30°"]) {
    expect(restoreAccents(name)).toBe(name);
  }
  expect(decodeText(Uint8Array.of(0x41, 0x96, 0x80))).toBe("A–€");
});

test("a CSV that is garbled beyond repair is still one test and one sitting, or the report says so", () => {
  const csv = csvOf(accented());
  const [{ conditions }] = figures(csv) as [{ conditions: unknown }];
  expect(figures(csv, misread(csv, "windows-1251"))).toMatchObject([{ sittings: 1, conditions }]);
  expect(figures(csv, misread(csvOf(accented("other")), "windows-1251"))).toMatchObject([
    {
      sittings: 2,
      notes: expect.arrayContaining([expect.stringMatching(/garbled.*"30° – voilà"/)]),
    },
  ]);
});

test.each([
  ["a.xlsx", "PK\x03\x04", /Excel workbook.*CSV UTF-8/],
  ["a.XLS", "\xd0\xcf\x11\xe0", /Excel workbook/],
  ["a.ods", "PK\x03\x04", /OpenDocument.*Text CSV/],
  ["a.numbers", "PK\x03\x04", /Numbers.*Export To/],
  ["renamed.csv", "PK\x03\x04", /a workbook or an archive/],
])("%s is named, with how to convert it", (name, start, message) => {
  const path = scratchFolder()(name);
  writeFileSync(path, Buffer.from(`${start}\0\0`, "latin1"));
  expectRefusal(sweetspot(["results", path]), 1, message);
});

test("16 MB of ratings by 3,000 listeners need a heap of under 200 MB", () => {
  const rows = Array.from({ length: 3000 * 84 }, (_, row) => {
    const listener = String(Math.floor(row / 84)).padStart(36, "0");
    return `synthetic,,${listener},trial ${Math.floor(row / 6) % 14},C${row % 6},${(row * 37) % 101}`;
  });
  const path = scratchFolder()("large.csv");
  writeFileSync(path, rated(rows.join("\n")));
  const env = { ...process.env, NODE_OPTIONS: "--max-old-space-size=200" };
  expect(sweetspot(["results", path], { env }).stdout).toContain("Kept 3000 of 3000 listeners");
}, 120_000);
