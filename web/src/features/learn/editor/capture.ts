// Turns what is on screen into the parts of a lesson.
import { formatOf } from "../../../scene/catalogue.js";
import type { Session } from "../../../session/store.js";
import { same } from "../../../util/same.js";
import type { WrittenStep } from "../lesson/lesson-schema.js";

export const settingOf = ({ scene, source }: Session): Pick<WrittenStep, "scene" | "source"> => ({
  scene: { ...scene },
  source: { ...source },
});

export const stepOf = (session: Session, title: string): WrittenStep => ({
  title,
  text: [],
  headphones: true,
  ...settingOf(session),
  choices: [],
  controls: [],
  show: formatOf(session.scene.input).hasHeight ? ["image", "sphere"] : ["map"],
  readouts: [],
  figures: [],
  questions: [],
  cite: [],
  blindTest: false,
});

/** Only what differs from the step, so that choosing it leaves a student's other changes alone. */
export function choiceOf(
  { scene, source }: Session,
  step: Session,
  label: string,
): WrittenStep["choices"][number] {
  const differing = Object.entries(scene).filter(
    ([key, value]) => !same(value, Reflect.get(step.scene, key)),
  );
  return {
    label,
    scene: Object.fromEntries(differing),
    source: same(source, step.source) ? undefined : { ...source },
  };
}

/** The first of "Step 1", "Step 2" and so on that is not taken, counting from the number of names. */
export function freeName(stem: string, taken: string[]): string {
  let number = taken.length + 1;
  while (taken.includes(stem + number)) number++;
  return stem + number;
}
