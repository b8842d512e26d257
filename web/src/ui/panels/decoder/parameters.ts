// Controls for a decoder or a `via` stage, made from its entry in the catalogue.
import { css, html, nothing } from "lit";
import { parseTypedNumber } from "../../../formats/text.js";
import { type CatalogueEntry, formatOf, type Parameter } from "../../../scene/catalogue.js";
import { valueIn } from "../../../scene/chain.js";
import { isMatrix, resized } from "../../../scene/speaker-edits.js";
import type { ParameterValue, StageChoice } from "../../../scene/types.js";
import type { Store } from "../../../session/store.js";
import { formatNumber } from "../../../util/words.js";
import {
  fieldStyles,
  labelled,
  numberInput,
  selectField,
  sliderField,
  switchField,
  textInput,
} from "../../controls/fields.js";
import { matrixStyles, matrixTable } from "./matrix-table.js";

export const parameterStyles = [
  fieldStyles,
  matrixStyles,
  css`
    .chips {
      flex-wrap: wrap;
      gap: 4px;
    }
    .chips button {
      min-height: calc(var(--ss-control-height) - 6px);
      border-radius: 99px;
      font-size: 0.92em;
    }
    .stack > .link {
      justify-self: start;
    }
  `,
];

export interface StageEditor {
  store: Store;
  entry: CatalogueEntry;
  stage: StageChoice;
  /** The format that reaches the stage. */
  format: string;
  /** Whether each control's help is written out. */
  explains?: boolean;
  onChange(stage: StageChoice, options?: { gesture?: string }): void;
}

type Kind<Name> = Extract<Parameter, { kind: Name }>;
type Setter = (value: ParameterValue | undefined, options?: { gesture?: string }) => void;

export function stageControls(editor: StageEditor) {
  const { entry, format } = editor;
  const parameters = entry.parameters.filter(
    ({ inputs }) => inputs.length === 0 || inputs.includes(format),
  );
  const controlsOf = (expert: boolean) =>
    parameters
      .filter((parameter) => parameter.expert === expert)
      .map(
        (parameter) =>
          html`<div>
            ${parameterControl(editor, parameter)}
            ${editor.explains ? html`<p class="hint">${parameter.help}</p>` : nothing}
          </div>`,
      );
  const expert = controlsOf(true);
  return html`
    ${presetButtons(editor, parameters)} ${controlsOf(false)}
    ${
      expert.length > 0
        ? html`<details>
            <summary>More controls</summary>
            <div class="stack">${expert}</div>
          </details>`
        : nothing
    }
  `;
}

function presetButtons({ entry, stage, onChange }: StageEditor, shown: Parameter[]) {
  const presets = entry.presets.filter(({ values }) =>
    Object.keys(values).every((key) => shown.some(({ id }) => id === key)),
  );
  if (presets.length === 0) return nothing;
  // A preset undoes the others, and leaves alone what none of them sets.
  const keys = presets.flatMap(({ values }) => Object.keys(values));
  const others = Object.entries(stage).filter(([key]) => !keys.includes(key));
  return html`<div class="row chips" role="group" aria-label="Presets of ${entry.name}">
    ${presets.map(({ name, values }) => {
      const preset = { ...Object.fromEntries(others), ...values, id: stage.id };
      const isSet = keys.every(
        (key) => String(valueIn(stage, entry, key)) === String(valueIn(preset, entry, key)),
      );
      return html`<button aria-pressed=${isSet} @click=${() => onChange(preset)}>${name}</button>`;
    })}
  </div>`;
}

export function parameterControl(editor: StageEditor, parameter: Parameter) {
  const { store, stage, entry } = editor;
  const value = valueIn(stage, entry, parameter.id);
  const onChange: Setter = (next, options) => {
    const { [parameter.id]: _old, ...rest } = stage;
    editor.onChange(
      { id: stage.id, ...rest, ...(next !== undefined && { [parameter.id]: next }) },
      options,
    );
  };
  switch (parameter.kind) {
    case "number":
      return sliderField(store, {
        ...parameter,
        isWhole: parameter.step === 1 && parameter.unit === "",
        value: Number(value),
        onChange,
      });
    case "switch":
      return switchField({ ...parameter, value: value === true, onChange });
    case "choice":
      return selectField({
        ...parameter,
        options: parameter.choices,
        value: String(value),
        onChange,
      });
    case "numbers":
      return numbersField(
        store,
        parameter,
        Array.isArray(value) ? value.map(Number) : [],
        onChange,
      );
    case "speakers":
      return speakersField(
        store,
        parameter,
        Array.isArray(value) ? value.map(String) : [],
        onChange,
      );
    case "matrix":
      return matrixField(editor, parameter, isMatrix(value) ? value : undefined, onChange);
  }
}

function numbersField(store: Store, parameter: Kind<"numbers">, values: number[], set: Setter) {
  const { label, symbol, help, unit, min, max } = parameter;
  const wordsOf = (text: string): string[] => text.split(/[,;]?\s+|;/).filter(Boolean);
  const numberOf = (word: string): number => parseTypedNumber(word, unit) ?? NaN;
  const refusal = (text: string): string | undefined => {
    const bad = wordsOf(text).find((word) => !(numberOf(word) >= min && numberOf(word) <= max));
    const range = `${formatNumber(min)} to ${formatNumber(max)}`;
    return bad && `“${bad}” is not a number from ${range}. Put spaces between numbers.`;
  };
  return html`<label class="field" title=${help}>
    ${labelled(unit ? `${label} (${unit})` : label, symbol)}
    ${textInput(store, {
      label,
      placeholder: "Automatic",
      value: values.map((value) => formatNumber(value, 4)).join(" "),
      refusal,
      onChange(text) {
        const numbers = wordsOf(text).map(numberOf);
        set(numbers.length > 0 ? numbers : undefined);
      },
    })}
  </label>`;
}

function speakersField(store: Store, parameter: Kind<"speakers">, names: string[], set: Setter) {
  const toggle = (name: string): void => {
    const next = names.includes(name) ? names.filter((each) => each !== name) : [...names, name];
    set(next.length > 0 ? next : undefined);
  };
  return html`<div class="field" role="group" aria-label=${parameter.label} title=${parameter.help}>
    ${labelled(parameter.label)}
    <div class="row chips">
      <button aria-pressed=${names.length === 0} @click=${() => set(undefined)}>Automatic</button>
      ${store.session.scene.speakers
        .filter(({ subwoofer }) => !subwoofer)
        .map(
          ({ name }) =>
            html`<button aria-pressed=${names.includes(name)} @click=${() => toggle(name)}>
              ${name}
            </button>`,
        )}
    </div>
  </div>`;
}

function matrixField(
  { store, stage, format }: StageEditor,
  parameter: Kind<"matrix">,
  matrix: number[][] | undefined,
  set: Setter,
) {
  const rows = store.session.scene.speakers.map(({ name }) => name);
  const columns = formatOf(format).channels.map(({ name }) => name);
  // Any edit also brings the matrix to the size that the scene needs.
  const fitted = (from: number[][] = []): number[][] => resized(from, rows.length, columns.length);
  const cells = fitted(matrix);
  const toggle = switchField({
    ...parameter,
    value: matrix !== undefined,
    onChange: (on) => set(on ? fitted(isMatrix(stage.matrix) ? stage.matrix : []) : undefined),
  });
  const table = matrixTable({
    caption: parameter.required ? parameter.label : "",
    label: parameter.label,
    rows,
    columns,
    cell: (row, column) =>
      numberInput(store, {
        ...parameter,
        label: `${parameter.label}: ${columns[column]} to ${rows[row]}`,
        value: cells[row]?.[column] ?? 0,
        onChange: (gain, options) =>
          set(cells.with(row, (cells[row] ?? []).with(column, gain)), options),
      }),
  });
  return parameter.required ? table : html`${toggle}${matrix ? table : nothing}`;
}
