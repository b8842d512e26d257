import { csvText } from "../../../formats/csv.js";
import { type Pool, questionKey } from "./pool.js";
import { screen } from "./ratings.js";

/** One CSV table with a row for each answer that counts, and a column for each thing known of it. */
export function tidyTable(pools: Pool[]): string {
  const rows = pools.flatMap(({ testId, method, attribute, sittings, data, isScreened }) => {
    const excluded =
      method === "mushra" && isScreened ? screen(data).map(({ listener }) => listener) : [];
    return sittings.flatMap(({ id, participant, head, replies, observations }) =>
      observations.map(
        (answer) =>
          new Map<string, string | number | undefined>([
            ["test", testId],
            ["method", method],
            ["attribute", attribute],
            ["sitting", id],
            ["participant", participant],
            ["excluded", Number(excluded.includes(id))],
            ["presentation", answer.presentation],
            ["trial", answer.trial],
            ["condition", answer.first],
            ["against", answer.second],
            ["value", answer.value ?? undefined],
            ["predicted", answer.predicted],
            ["milliseconds", answer.time],
            ["flags", answer.flags],
            ["tracking", answer.tracking],
            ["head", head],
            ["comment", answer.comment],
            ...Object.entries(answer.factors).map(
              ([name, level]) => [`factor_${name}`, level] as const,
            ),
            ...replies.map(
              ([question, reply]) =>
                [`reply_${questionKey(question).replaceAll(" ", "_")}`, reply] as const,
            ),
          ]),
      ),
    );
  });
  const columns = [...new Set(rows.flatMap((row) => [...row.keys()]))];
  return csvText([columns, ...rows.map((row) => columns.map((column) => row.get(column)))]);
}
