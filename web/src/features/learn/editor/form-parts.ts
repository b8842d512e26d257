// The fields that the editor's forms share. A form reads its value anew at each change, so that two
// changes between renders both count.
import { css, html } from "lit";
import { parseTypedNumber } from "../../../formats/text.js";
import { selectInput, textArea, textInput } from "../../../ui/controls/fields.js";
import type { FieldOwner } from "../../../ui/controls/typing.js";
import { formatNumber } from "../../../util/words.js";
import type { Measure } from "../lesson/lesson-schema.js";
import { MEASURE_NAMES } from "../lesson/measure.js";

/** A part of the draft, with the way to change it. */
export interface Part<Value> {
  owner: FieldOwner;
  readonly value: Value;
  change(changes: Partial<Value>): void;
}

type KeysOf<Value, Held> = {
  [Key in keyof Value]-?: Value[Key] extends Held ? Key : never;
}[keyof Value];

/** Each item of one of a part's lists, as a part that can also be removed. */
export function itemsOf<Item>(
  owner: FieldOwner,
  read: () => Item[],
  write: (items: Item[]) => void,
) {
  return read().map((first, index) => ({
    owner,
    get value(): Item {
      return read()[index] ?? first;
    },
    change: (changes: Partial<Item>) =>
      write(read().map((item, at) => (at === index ? { ...item, ...changes } : item))),
    remove: () => write(read().toSpliced(index, 1)),
  }));
}

export const line = (
  owner: FieldOwner,
  label: string,
  value: string,
  onChange: (text: string) => void,
  maxLength = 120,
) =>
  html`<label class="field"
    ><span>${label}</span
    >${textInput(owner, { label, value, maxLength, isEager: true, onChange })}</label
  >`;

export const lines = (
  owner: FieldOwner,
  label: string,
  value: string,
  onChange: (text: string) => void,
  rows = 2,
) =>
  html`<label class="field"
    ><span>${label}</span>${textArea(owner, { label, value, rows, onChange })}</label
  >`;

/** Left empty, its key is left out. */
export const optionalLines = <Value>(
  part: Part<Value>,
  label: string,
  key: KeysOf<Value, string | undefined>,
) =>
  lines(part.owner, label, (part.value[key] as string | undefined) ?? "", (text) =>
    part.change({ [key]: text || undefined } as Partial<Value>),
  );

/** Left empty, it gives nothing. */
export const number = (
  owner: FieldOwner,
  label: string,
  value: number | undefined,
  onChange: (value?: number) => void,
) =>
  html`<label class="field short"
    ><span>${label}</span>${textInput(owner, {
      label,
      value: value === undefined ? "" : formatNumber(value, 6),
      refusal: (text) =>
        text.trim() === "" || parseTypedNumber(text) !== undefined
          ? undefined
          : `${label} must be a number.`,
      onChange: (text) => onChange(parseTypedNumber(text)),
    })}</label
  >`;

/** What is measured and, for a speaker's level, whose. */
export function measureFields(
  part: Part<{ measure: Measure; speaker?: string; pan?: number }>,
  speakers: string[],
  onMeasure?: (measure: Measure) => void,
) {
  const { measure, speaker = "", pan } = part.value;
  const choose = (id: string): void => {
    onMeasure?.(id as Measure);
    part.change({ measure: id as Measure, speaker: id === "feed" ? speakers[0] : undefined });
  };
  const select = (
    label: string,
    value: string,
    options: [string, string][],
    onChange: (id: string) => void,
  ) =>
    html`<label class="field"
      ><span>${label}</span
      >${selectInput({ label, value, options: options.map(([id, name]) => ({ id, label: name })), onChange })}</label
    >`;
  return [
    select(
      "Measure",
      measure,
      Object.entries(MEASURE_NAMES).map(([id, { name }]) => [id, name]),
      choose,
    ),
    measure === "feed" &&
      select(
        "Speaker",
        speaker,
        [...new Set([speaker, ...speakers])].map((name) => [name, name]),
        (name) => part.change({ speaker: name }),
      ),
    measure !== "width" &&
      number(part.owner, "Sound at, °", pan, (degrees) => part.change({ pan: degrees })),
  ].filter(Boolean);
}

// prettier-ignore
export const formStyles = css`
  .field { display: grid; flex: 1 1 8em; gap: 2px; min-width: 0; }
  .stack > .field { flex: none; }
  .field > span { color: var(--ss-muted); font-size: 0.8125rem; }
  .field.short { flex: 0 1 6.5em; }
  .field :is(input, select, textarea) { box-sizing: border-box; width: 100%; }
  .row { flex-wrap: wrap; }
  .row.fields { align-items: end; }
  .item { padding: 10px; border: 1px solid var(--ss-line); border-radius: var(--ss-radius); }
  details > .stack { margin-bottom: 10px; }
  .views { display: grid; grid-template-columns: repeat(auto-fill, minmax(11em, 1fr)); }
`;
