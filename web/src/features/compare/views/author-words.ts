// The parts of the designer that set the method and what the listener reads.
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { numberInput, switchField, textArea, textInput } from "../../../ui/controls/fields.js";
import { type Method, METHOD_NAMES, TEST_LIMITS } from "../test/format.js";
import { addButton, nameInput } from "./author-sounds.js";
import type { AuthorState } from "./author-state.js";
import { removeButton } from "./parts.js";

const METHODS: [Method, string, repeats: number][] = [
  ["mushra", "How good is each? With training, a hidden reference and two anchors.", 1],
  ["rating", "The same scale, where nothing counts as correct.", 1],
  ["abx", "Can the difference be heard at all?", 16],
  ["preference", "Which of each pair is liked better?", 4],
  ["ab", "The same with the names in view, for teaching.", 1],
];

export function methodCard(author: AuthorState) {
  const { title, method, attribute, repeats } = author.template;
  const choice = ([id, purpose, usualRepeats]: (typeof METHODS)[number]) =>
    html`<label class="choice">
      <input
        type="radio"
        name="method"
        .checked=${live(id === method)}
        @change=${() => author.chooseMethod(id, usualRepeats)}
      />
      <span class="title">${METHOD_NAMES[id]}</span><span class="hint">${purpose}</span>
    </label>`;
  return html`<section class="card">
    <h2 class="heading">Design a test</h2>
    <label class="field"
      >Title ${nameInput(author, "Title", title, (text) => author.edit({ title: text }))}</label
    >
    <fieldset class="choices" aria-label="Method">${METHODS.map(choice)}</fieldset>
    ${
      method === "abx"
        ? nothing
        : html`<label class="field">
            What listeners judge
            ${nameInput(author, "What listeners judge", attribute, (text) => author.edit({ attribute: text }))}
          </label>`
    }
    <label class="row">
      Repeats of each trial
      ${numberInput(author.context.store, {
        label: "Repeats of each trial",
        value: repeats,
        min: 1,
        max: TEST_LIMITS.repeats,
        step: 1,
        isWhole: true,
        onChange: (value) => author.edit({ repeats: value }),
      })}
    </label>
  </section>`;
}

export function listenerCard(author: AuthorState) {
  const { template } = author;
  const { questions } = template;
  const { store } = author.context;
  const prose = (label: string, key: "instructions" | "consent" | "returnTo") =>
    html`<label class="field">
      ${label}
      ${textArea(store, { label, value: template[key], maxLength: 10_000, onChange: (text) => author.edit({ [key]: text }) })}
    </label>`;
  const question = ({ label, choices }: (typeof questions)[number], index: number) => {
    const setChoices = (text: string) => {
      const typed = text.split(/[,;]/).map((choice) => choice.trim());
      author.editItem("questions", index, { choices: typed.filter(Boolean) });
    };
    return html`<div class="row wrap">
      ${nameInput(author, `Question ${index + 1}`, label, (text) => author.editItem("questions", index, { label: text }))}
      ${textInput(store, {
        label: `Choices for question ${index + 1}, with commas between`,
        placeholder: "Choices, with commas between",
        classes: "grow",
        value: choices.join(", "),
        isEager: true,
        onChange: setChoices,
      })}
      ${removeButton(`question ${index + 1}`, () => author.removeItem("questions", index))}
    </div>`;
  };
  return html`<section class="card">
    <h2>For the listener</h2>
    ${prose("Instructions", "instructions")} ${prose("What they consent to", "consent")}
    ${prose("How to return the results", "returnTo")} ${questions.map(question)}
    <div class="row spread">
      ${addButton("Add a question", () => author.addQuestion())}
      ${switchField({
        label: "Check for headphones",
        value: template.headphoneCheck,
        onChange: (headphoneCheck) => author.edit({ headphoneCheck }),
      })}
    </div>
  </section>`;
}
