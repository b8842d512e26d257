import { groupBy } from "../../../util/group-by.js";
import type { LocationAnalysis } from "./locations.js";
import { counted, type Pool } from "./pool.js";
import { fixed, type Part, range } from "./report-parts.js";

export function locationParts(
  { data }: Pool,
  { places, meanError, confusions }: LocationAnalysis,
): Part[] {
  const sentences = [
    meanError === null
      ? "The model made no prediction for these sounds."
      : `The mean answers lie ${fixed(meanError)}° from the model's predictions, on average over ${counted(places.length, "sound")}.`,
    confusions > 0 &&
      `${confusions} of ${data.length} answers swapped front and back, and are mirrored here. On headphones, head tracking or your own SOFA head makes that rarer.`,
    "Pointing on a plan has an error of its own, and the model leaves out the room's reflections.",
  ].filter((sentence) => sentence !== false);
  const conditions = [...groupBy(places, ({ condition }) => condition)];
  return [
    { heading: "What it means", sentences },
    {
      heading: "Answers against the model, in degrees to the left",
      plots: conditions.map(([title, own]) => ({
        title,
        scale: "azimuth",
        places: own.flatMap(({ trial, predicted, heard, answers }) =>
          predicted === null ? [] : { label: trial, predicted, heard, answers },
        ),
      })),
      table: [
        ["Sound", "Model", "Heard", "95% interval", "Difference", "Answers"],
        ...places.map(({ trial, condition, predicted, heard, ci95, error, answers }) => [
          conditions.length > 1 ? `${condition}: ${trial}` : trial,
          predicted === null ? "–" : fixed(predicted),
          fixed(heard),
          range(ci95),
          error === null ? "–" : fixed(error),
          String(answers.length),
        ]),
      ],
    },
  ];
}
