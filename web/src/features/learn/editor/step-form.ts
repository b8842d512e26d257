import { html, nothing } from "lit";
import { decoderEntry } from "../../../scene/catalogue.js";
import { parseScene } from "../../../scene/parse.js";
import type { Session, Store } from "../../../session/store.js";
import { parseSource } from "../../../sources/source-choice.js";
import { selectField, selectInput, switchField } from "../../../ui/controls/fields.js";
import { removeButton } from "../../../ui/controls/file-picker.js";
import { commitTyping } from "../../../ui/controls/typing.js";
import {
  MOST,
  type View,
  type WrittenQuestion,
  type WrittenStep,
} from "../lesson/lesson-schema.js";
import { MEASURE_NAMES } from "../lesson/measure.js";
import { choiceOf, freeName, settingOf } from "./capture.js";
import {
  itemsOf,
  line,
  lines,
  measureFields,
  number,
  optionalLines,
  type Part,
} from "./form-parts.js";
import { newQuestion, QUESTION_NAMES, questionForm } from "./question-form.js";

const VIEW_NAMES: Record<View, string> = {
  map: "Map of the seats",
  image: "Where sounds land",
  vectors: "Gerzon’s vectors",
  "velocity-sum": "Velocity as a sum",
  "energy-sum": "Energy as a sum",
  plot: "Plot of direction",
  tradeoff: "Stability against width",
  matrix: "The matrix",
  steering: "The steering",
  sphere: "The sphere",
  ears: "At the ears",
  listeners: "Model against listeners",
};
const MODEL_OPTIONS = [
  { id: "", label: "As the lesson" },
  { id: "sudden", label: "Sudden sounds" },
  { id: "steady", label: "Steady sounds" },
  { id: "gerzon", label: "Gerzon’s vectors" },
];
const PARAGRAPH_BREAK = "\n\n";

const toggled = <Item>(items: Item[], item: Item, isIn: boolean): Item[] => [
  ...items.filter((each) => each !== item),
  ...(isIn ? [item] : []),
];

/** The fields of one step. `own` gives the step's scene and source, and the store holds those on screen. */
export class StepForm {
  constructor(
    private readonly part: Part<WrittenStep>,
    private readonly store: Store,
    private readonly own: () => Session,
  ) {}

  render() {
    const { part, store } = this;
    const { owner, value: step } = part;
    const section = (name: string, count: number, content: unknown) =>
      html`<details>
        <summary>${name}${count > 0 ? ` (${count})` : ""}</summary>
        <div class="stack">${content}</div>
      </details>`;
    return html`
      ${line(owner, "Step’s title", step.title, (title) => part.change({ title }))}
      ${lines(owner, "Text", [step.text].flat().join(PARAGRAPH_BREAK), (text) => part.change({ text: text.split(PARAGRAPH_BREAK) }), 5)}
      <div class="row">
        <button @click=${() => store.update({ loop: undefined, ...this.own() })}>
          Show its scene
        </button>
        <button @click=${() => commitTyping() && part.change(settingOf(store.session))}>
          Use the scene on screen
        </button>
      </div>
      ${step.source?.kind === "file" ? html`<p class="callout warning">Your audio file does not travel with the lesson. Each student will be asked to open their own copy.</p>` : nothing}
      ${section("What to try, hear and see", 0, [
        optionalLines(part, "Try", "try"),
        optionalLines(part, "Listen for", "listen"),
        optionalLines(part, "With the sound off, and in a lecture hall", "look"),
        optionalLines(part, "Formula", "formula"),
        lines(owner, "Sources, one on each line", step.cite.join("\n"), (text) =>
          part.change({ cite: text ? text.split("\n") : [] }),
        ),
        switchField({
          label: "Needs headphones",
          value: step.headphones,
          onChange: (headphones) => part.change({ headphones }),
        }),
      ])}
      ${section("Pictures and controls", step.show.length + step.controls.length, this.renderViews())}
      ${section("Choices", step.choices.length, this.renderChoices())}
      ${section("Figures", step.readouts.length + step.figures.length, this.renderFigures())}
      ${section("Questions", step.questions.length, this.renderQuestions())}
    `;
  }

  private get speakers(): string[] {
    return this.store.session.scene.speakers.map(({ name }) => name);
  }

  private renderViews() {
    const { part } = this;
    const { show, controls, model = "", frequency, choices } = part.value;
    const decoders = [this.own(), ...choices.map((choice) => this.withChoice(choice))].map(
      ({ scene }) => scene.decoder.id,
    );
    const parameters = new Map(
      decoders.flatMap((id) => decoderEntry(id).parameters).map(({ id, label }) => [id, label]),
    );
    return html`<div class="views">
        ${Object.entries(VIEW_NAMES).map(([id, label]) =>
          switchField({
            label,
            value: show.includes(id as View),
            onChange: (isOn) => part.change({ show: toggled(show, id as View, isOn) }),
          }),
        )}
      </div>
      ${selectField({ label: "Model of hearing", value: model, options: MODEL_OPTIONS, onChange: (id) => part.change({ model: (id || undefined) as WrittenStep["model"] }) })}
      <div class="row">
        ${number(part.owner, "Frequency, Hz", frequency, (hertz) => part.change({ frequency: hertz }))}
      </div>
      <p class="hint" ?hidden=${parameters.size === 0}>The decoder’s controls that students get:</p>
      <div class="views">
        ${[...new Set([...parameters.keys(), ...controls])].map((id) =>
          switchField({
            label: parameters.get(id) ?? id,
            value: controls.includes(id),
            onChange: (isOn) => part.change({ controls: toggled(controls, id, isOn) }),
          }),
        )}
      </div>`;
  }

  private withChoice({ scene, source }: WrittenStep["choices"][number]): Session {
    const own = this.own();
    return {
      scene: parseScene({ ...own.scene, ...scene }),
      source: source ? parseSource(source) : own.source,
    };
  }

  private renderChoices() {
    const { part, store } = this;
    const choices = itemsOf(
      part.owner,
      () => part.value.choices,
      (changed) => part.change({ choices: changed }),
    );
    const add = (): void => {
      if (!commitTyping()) return;
      const label = freeName(
        "Choice ",
        part.value.choices.map((choice) => choice.label),
      );
      part.change({ choices: [...part.value.choices, choiceOf(store.session, this.own(), label)] });
    };
    const rename = (choice: (typeof choices)[number], label: string): void => {
      const old = choice.value.label;
      part.change({
        figures: part.value.figures.map((figure) =>
          figure.choice === old ? { ...figure, choice: label } : figure,
        ),
      });
      choice.change({ label });
    };
    return html`<p class="hint">Students switch between these. The step opens with the first.</p>
      ${choices.map(
        (choice, index) =>
          html`<div class="row fields">
            ${line(part.owner, `Label of choice ${index + 1}`, choice.value.label, (label) => rename(choice, label))}
            <button
              aria-label="Show choice ${index + 1}"
              @click=${() => store.update(this.withChoice(choice.value))}
            >
              Show
            </button>
            ${removeButton(`choice ${index + 1}`, choice.remove)}
          </div>`,
      )}
      <div class="row">
        <button ?disabled=${choices.length >= MOST.choices} @click=${add}>
          Add the scene on screen as a choice
        </button>
      </div>
      ${switchField({ label: "Offer a blind test of the first two", value: part.value.blindTest, onChange: (blindTest) => part.change({ blindTest }) })}`;
  }

  private renderFigures() {
    const { part } = this;
    const { readouts, choices } = part.value;
    const columns = itemsOf(
      part.owner,
      () => part.value.readouts,
      (changed) => part.change({ readouts: changed }),
    );
    const figures = itemsOf(
      part.owner,
      () => part.value.figures,
      (changed) => part.change({ figures: changed }),
    );
    const cells = readouts.flatMap(({ label, ...measurement }) =>
      (choices.length > 0 ? choices : [undefined]).map((choice) => ({
        label: choice ? `${label}: ${choice.label}` : label,
        figure: { ...measurement, choice: choice?.label },
      })),
    );
    const quote = (id: string): void => {
      const cell = id === "" ? undefined : cells[Number(id)];
      if (!cell) return;
      const { text, figures: quoted } = part.value;
      const name = freeName(
        "n",
        quoted.map((figure) => figure.name),
      );
      const written = `${[text].flat().join(PARAGRAPH_BREAK)} {${name}}`.trimStart();
      part.change({
        text: written.split(PARAGRAPH_BREAK),
        figures: [...quoted, { name, ...cell.figure }],
      });
    };
    return html`<p class="hint">
        The core works these out as columns beside the choices. They follow the listener.
      </p>
      ${columns.map(
        (column, index) =>
          html`<div class="row fields">
            ${line(part.owner, `Heading ${index + 1}`, column.value.label, (label) => column.change({ label }))}
            ${measureFields(column, this.speakers, (measure) => {
              const { label, measure: old } = column.value;
              if (label === MEASURE_NAMES[old].name)
                column.change({ label: MEASURE_NAMES[measure].name });
            })}
            ${removeButton(`column ${index + 1}`, column.remove)}
          </div>`,
      )}
      <div class="row">
        <button
          ?disabled=${readouts.length >= MOST.readouts}
          @click=${() => part.change({ readouts: [...part.value.readouts, { label: MEASURE_NAMES.heardShift.name, measure: "heardShift" }] })}
        >
          Add a column
        </button>
        ${
          cells.length > 0
            ? selectInput({
                label: "Put a figure in the text",
                value: "",
                options: [
                  { id: "", label: "Put a figure in the text…" },
                  ...cells.map(({ label }, index) => ({ id: String(index), label })),
                ],
                onChange: quote,
              })
            : nothing
        }
      </div>
      ${figures.map(
        ({ value: { name, measure, choice }, remove }) =>
          html`<div class="row">
            <span class="hint"
              >{${name}} shows ${MEASURE_NAMES[measure].name}${choice && `, for ${choice}`}</span
            >${removeButton(`figure ${name}`, remove)}
          </div>`,
      )}`;
  }

  private renderQuestions() {
    const { part, speakers } = this;
    const { x, y } = this.store.session.scene.listener;
    const questions = itemsOf(
      part.owner,
      () => part.value.questions,
      (changed) => part.change({ questions: changed }),
    );
    return html`${questions.map((question, index) => questionForm(question, index, { speakers, seat: { x, y } }))}
      <div class="row">
        ${Object.entries(QUESTION_NAMES).map(
          ([kind, name]) =>
            html`<button
              ?disabled=${questions.length >= MOST.questions}
              @click=${() => part.change({ questions: [...part.value.questions, newQuestion(kind as WrittenQuestion["kind"])] })}
            >
              Add a ${name.toLowerCase()}
            </button>`,
        )}
      </div>`;
  }
}
