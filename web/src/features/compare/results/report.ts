// An analysis in words, tables and the data of plots. The page and the command both show this.
import { groupBy } from "../../../util/group-by.js";
import { isRated, METHOD_NAMES } from "../test/format.js";
import { choiceParts } from "./choice-report.js";
import { analyseChoices } from "./choices.js";
import { locationParts } from "./location-report.js";
import { analyseLocations } from "./locations.js";
import { methodText } from "./method-text.js";
import { counted, nameOf, type Pool, questionKey } from "./pool.js";
import { ratingParts } from "./rating-report.js";
import { analyseRatings } from "./ratings.js";
import { capitalised, type Part, type Report } from "./report-parts.js";

function analysed(pool: Pool) {
  if (pool.method === "localisation") {
    const figures = analyseLocations(pool);
    return { figures, parts: () => locationParts(pool, figures), excluded: 0 };
  }
  if (isRated(pool.method) || pool.method === "bs1116") {
    const figures = analyseRatings(pool);
    return { figures, parts: () => ratingParts(pool, figures), excluded: figures.excluded.length };
  }
  const figures = analyseChoices(pool);
  return { figures, parts: () => choiceParts(pool, figures), excluded: 0 };
}

/** A comment is on a whole screen, so each of that screen's ratings repeats it. */
const commentsIn = ({ sittings }: Pool) =>
  sittings.flatMap((sitting) => {
    const said = sitting.observations.filter(({ comment }) => comment !== "");
    const screens = groupBy(said, ({ trial, presentation, comment }) =>
      JSON.stringify([trial, presentation, comment]),
    );
    return [...screens.values()].flatMap((own) =>
      own.slice(0, 1).map(({ trial, first, second, comment }) => ({
        listener: nameOf(sitting),
        trial:
          own.length > 1 ? trial : `${trial}: ${[first, second].filter(Boolean).join(" and ")}`,
        comment,
      })),
    );
  });

function listenersWords(pool: Pool): Part[] {
  const { sittings } = pool;
  const questions = [
    ...groupBy(
      sittings.flatMap(({ replies }) => replies),
      ([question]) => questionKey(question),
    ),
  ];
  const replies = sittings.map((sitting) => [
    nameOf(sitting),
    ...questions.map(
      ([key]) => sitting.replies.find(([question]) => questionKey(question) === key)?.[1] ?? "",
    ),
  ]);
  const comments = commentsIn(pool).map(({ listener, trial, comment }) => [
    listener,
    trial,
    comment,
  ]);
  const part = (heading: string, table: string[][]): Part => ({
    heading,
    isDetail: true,
    isProse: true,
    table,
  });
  const header = ["Listener", ...questions.map(([key, [first]]) => capitalised(first?.[0] ?? key))];
  return [
    ...(questions.length > 0 ? [part("Replies to the questionnaire", [header, ...replies])] : []),
    ...(comments.length > 0
      ? [part("Comments", [["Listener", "Trial", "Comment"], ...comments])]
      : []),
  ];
}

function partsOf(pool: Pool): Part[] {
  if (pool.data.length === 0) {
    return [{ heading: "What it means", sentences: ["Every trial is left out."] }];
  }
  const { parts, excluded } = analysed(pool);
  const method = {
    heading: "The method, as it was run",
    isDetail: true,
    sentences: [methodText(pool, excluded)],
  };
  return [...parts(), ...listenersWords(pool), method];
}

export function reportOn(pool: Pool): Report {
  const { testId, attribute, method, sittings, notes } = pool;
  const parts = partsOf(pool);
  if (notes.length > 0) parts.splice(1, 0, { heading: "About the data", sentences: notes });
  const methodName = method === "bs1116" ? "ITU-R BS.1116" : METHOD_NAMES[method];
  return {
    title: attribute ? `${testId}: ${attribute}` : testId,
    subtitle: `${methodName}, ${counted(sittings.length, "sitting")}`,
    parts,
  };
}

/** The figures behind a report, unrounded. */
export const figuresOf = (pool: Pool) => ({
  version: 1,
  test: pool.testId,
  method: pool.method,
  ...(pool.attribute && { attribute: pool.attribute }),
  sittings: pool.sittings.length,
  notes: pool.notes,
  ignoredTrials: pool.ignoredTrials,
  screened: pool.method === "mushra" && pool.isScreened,
  ...analysed(pool).figures,
  replies: pool.sittings.map((each) => ({
    listener: nameOf(each),
    replies: Object.fromEntries(
      each.replies.map(([question, reply]) => [questionKey(question), reply]),
    ),
  })),
  comments: commentsIn(pool),
});
