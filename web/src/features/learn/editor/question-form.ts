import { html, nothing } from "lit";
import { removeButton } from "../../../ui/controls/file-picker.js";
import type { WrittenCondition, WrittenQuestion } from "../lesson/lesson-schema.js";
import { describeSeat } from "../lesson/measure.js";
import {
  itemsOf,
  line,
  lines,
  measureFields,
  number,
  optionalLines,
  type Part,
} from "./form-parts.js";

export const QUESTION_NAMES = {
  choice: "Choice",
  number: "Number",
  prediction: "Prediction",
  goal: "Goal",
};

const newCondition = (): WrittenCondition => ({ measure: "heardShift", seats: [], atMost: 8 });

export const newQuestion = (kind: WrittenQuestion["kind"]): WrittenQuestion => ({
  kind,
  ask: "",
  options: kind === "choice" ? ["", ""] : [],
  tolerance: kind === "number" ? 1 : undefined,
  conditions: kind === "goal" ? [newCondition()] : [],
});

/** What the forms need to know of the scene on screen. */
export interface OnScreen {
  speakers: string[];
  seat: { x: number; y: number };
}

function optionsForm(part: Part<WrittenQuestion>, name: string) {
  const { kind, options, answer } = part.value;
  const rightIndex = options.indexOf(String(answer));
  const set = (changed: string[], right: number) =>
    part.change({ options: changed, answer: kind === "choice" ? changed[right] : undefined });
  const retype = (index: number, text: string) => {
    const now = part.value;
    set(now.options.with(index, text), now.options.indexOf(String(now.answer)));
  };
  const remove = (index: number) =>
    set(
      options.toSpliced(index, 1),
      index === rightIndex ? -1 : rightIndex - Number(index < rightIndex),
    );
  return html`${options.map(
      (option, index) =>
        html`<div class="row fields">
          ${line(part.owner, `Option ${index + 1}`, option, (text) => retype(index, text), 300)}
          ${
            kind === "choice"
              ? html`<label class="check"
                  ><input
                    type="radio"
                    name=${name}
                    aria-label="Option ${index + 1} is right"
                    .checked=${index === rightIndex}
                    ?disabled=${option === ""}
                    @change=${() => set(part.value.options, index)}
                  />
                  Right</label
                >`
              : nothing
          }
          ${removeButton(`option ${index + 1}`, () => remove(index))}
        </div>`,
    )}
    <div class="row">
      <button @click=${() => part.change({ options: [...part.value.options, ""] })}>
        Add an option
      </button>
    </div>`;
}

function numberForm(part: Part<WrittenQuestion>) {
  const { answer, tolerance, unit = "" } = part.value;
  return html`<div class="row fields">
    ${typeof answer === "string" ? html`<p>The answer is the figure {${answer}}.</p>` : number(part.owner, "Answer", answer, (value) => part.change({ answer: value }))}
    ${number(part.owner, "Within", tolerance, (value) => part.change({ tolerance: value }))}
    ${line(part.owner, "Unit", unit, (text) => part.change({ unit: text || undefined }), 20)}
  </div>`;
}

function goalForm(part: Part<WrittenQuestion>, { speakers, seat }: OnScreen) {
  const conditions = itemsOf(
    part.owner,
    () => part.value.conditions,
    (changed) => part.change({ conditions: changed }),
  );
  return html`${conditions.map((condition, index) => {
      const { atLeast, atMost, seats } = condition.value;
      return html`<div class="row fields">
          ${measureFields(condition, speakers)}
          ${number(part.owner, "At least", atLeast, (value) => condition.change({ atLeast: value }))}
          ${number(part.owner, "At most", atMost, (value) => condition.change({ atMost: value }))}
          ${removeButton(`condition ${index + 1}`, condition.remove)}
        </div>
        <div class="row">
          <span class="hint"
            >Judged at: ${seats.map(describeSeat).join("; ") || "the step’s seat"}</span
          >
          <button @click=${() => condition.change({ seats: [...seats, seat] })}>
            Add the listener’s seat
          </button>
          <button
            class="quiet"
            ?hidden=${seats.length === 0}
            @click=${() => condition.change({ seats: [] })}
          >
            Clear the seats
          </button>
        </div>`;
    })}
    <div class="row">
      <button
        @click=${() => part.change({ conditions: [...part.value.conditions, newCondition()] })}
      >
        Add a condition
      </button>
    </div>`;
}

export function questionForm(
  part: Part<WrittenQuestion> & { remove(): void },
  index: number,
  onScreen: OnScreen,
) {
  const { kind, ask } = part.value;
  const name = `question ${index + 1}`;
  return html`<div class="item stack" role="group" aria-label="Question ${index + 1}">
    <div class="row fields">
      ${lines(part.owner, `${QUESTION_NAMES[kind]}: what you ask`, ask, (text) => part.change({ ask: text }))}
      ${removeButton(name, () => part.remove())}
    </div>
    ${kind === "goal" ? goalForm(part, onScreen) : kind === "number" ? numberForm(part) : optionsForm(part, name)}
    ${kind === "prediction" ? html`<p class="hint">The step’s figures and marks stay hidden until this is answered. With no options, students type their own.</p>` : nothing}
    ${optionalLines(part, "Explanation, shown once it is answered", "why")}
  </div>`;
}
