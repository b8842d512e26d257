// Labelled controls, as templates. Their host needs `controls` and `fieldStyles`.
import { css, html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { parseTypedNumber } from "../../formats/text.js";
import { clamp, rounded } from "../../util/numbers.js";
import { formatNumber } from "../../util/words.js";
import { type FieldOwner, typed, type Typing } from "./typing.js";

export const fieldStyles = css`
  input.typed {
    width: 100%;
    min-height: calc(var(--ss-control-height) - 4px);
    padding: 0 6px;
    text-align: end;
  }
  .setting {
    display: grid;
    grid-template-columns: minmax(0, 1fr) 4.6em 1.5em;
    align-items: center;
    gap: 0 5px;
  }
  .setting > :is(input[type="range"], .hint.help) {
    grid-column: 1 / -1;
  }
  .pair {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: space-between;
    gap: 4px 12px;
  }
  .symbol {
    margin-left: 0.35em;
    color: var(--ss-muted);
    font-style: italic;
  }
`;

export interface NumberSetting {
  label: string;
  value: number;
  min: number;
  max: number;
  step: number;
  unit?: string;
  /** Reads other ways of writing the number, such as feet and inches. */
  parse?(text: string): number | undefined;
  /** A fraction is refused. */
  isWhole?: boolean;
  isSuggested?: Typing["isSuggested"];
  /** `gesture` is set while a slider or an arrow key is held. */
  onChange(value: number, options: { gesture?: string }): void;
}

export interface SliderSetting extends NumberSetting {
  symbol?: string;
  help?: string;
  logarithmic?: boolean;
  /** Zero is allowed too, below `min`. */
  zeroIsOff?: boolean;
  /** Where the slider is to span less than what may be typed. */
  span?: { min: number; max: number };
  /** For a quantity that grows to the left, as angles and y do. */
  reversed?: boolean;
}

export const valueOf = (event: Event): string => (event.target as HTMLInputElement).value;
export const isChecked = (event: Event): boolean => (event.target as HTMLInputElement).checked;

export const labelled = (label: string, symbol = "") =>
  html`<span>${label}${symbol && html`<span class="symbol">${symbol}</span>`}</span>`;

/** A typed number. One that cannot be used is refused with a notice. */
export function numberInput(owner: FieldOwner, setting: NumberSetting & { zeroIsOff?: boolean }) {
  const { label, value, min, max, step, unit = "", zeroIsOff, isWhole, onChange } = setting;
  const { parse = (text) => parseTypedNumber(text, unit) } = setting;
  const read = (text: string): number =>
    zeroIsOff && /^off$/i.test(text.trim()) ? 0 : (parse(text) ?? NaN);
  const isAllowed = (number: number): boolean =>
    (number >= min && number <= max && (!isWhole || Number.isInteger(number))) ||
    (zeroIsOff === true && number === 0);
  const range = `${formatNumber(min)} to ${formatNumber(max)}${unit.replace(/^\w/, " $&")}`;
  const wanted = `${isWhole ? "whole " : ""}number from ${range}`;

  return html`<input
    class="typed"
    type="text"
    inputmode=${min < 0 || setting.parse ? "text" : "decimal"}
    autocomplete="off"
    spellcheck="false"
    aria-label=${unit ? `${label} (${unit})` : label}
    ${typed(owner, {
      label,
      shown: zeroIsOff && value === 0 ? "off" : formatNumber(value, 4),
      isSuggested: setting.isSuggested,
      refusal: (text) =>
        isAllowed(read(text)) ? undefined : `“${text.trim()}” is not a ${wanted}.`,
      take: (text) => onChange(read(text), {}),
      step(steps, draft) {
        const from = draft === undefined ? value : read(draft);
        onChange(clamp(rounded(from + steps * step, 6), setting), { gesture: label });
      },
    })}
    @keyup=${() => owner.endGesture()}
  />`;
}

export interface TextSetting extends Pick<Typing, "label" | "refusal" | "isEager"> {
  value: string;
  placeholder?: string;
  maxLength?: number;
  /** The element's classes. */
  classes?: string;
  onChange(text: string): void;
}

const textTyping = (setting: TextSetting): Typing => ({
  ...setting,
  shown: setting.value,
  take: setting.onChange,
});

export const textInput = (owner: FieldOwner, setting: TextSetting & { type?: "text" | "url" }) =>
  html`<input
    class=${setting.classes ?? nothing}
    type=${setting.type ?? "text"}
    autocomplete="off"
    aria-label=${setting.label}
    placeholder=${setting.placeholder ?? nothing}
    maxlength=${setting.maxLength ?? nothing}
    ${typed(owner, textTyping(setting))}
  />`;

/** Eager unless told otherwise, so that Escape or Ctrl+Z cannot discard a whole paragraph. */
export const textArea = (owner: FieldOwner, setting: TextSetting & { rows?: number }) =>
  html`<textarea
    class=${setting.classes ?? nothing}
    rows=${setting.rows ?? 2}
    aria-label=${setting.label}
    placeholder=${setting.placeholder ?? nothing}
    maxlength=${setting.maxLength ?? nothing}
    ${typed(owner, textTyping({ isEager: true, ...setting }))}
  ></textarea>`;

export const numberField = (owner: FieldOwner, setting: SliderSetting) =>
  html`<label class="setting" title=${setting.help || nothing}>
    ${labelled(setting.label, setting.symbol)} ${numberInput(owner, setting)}
    <span class="hint">${setting.unit}</span>
  </label>`;

const LOGARITHMIC_STOPS = 120;
/** On a slider that can be off, the share of its length that means off. */
const OFF_SHARE = 0.06;

/** Between a value and its slider's own position. */
function sliderScale(setting: SliderSetting) {
  const { min, max } = setting.span ?? setting;
  const scale = setting.logarithmic
    ? {
        min: 0,
        max: LOGARITHMIC_STOPS,
        step: 1,
        position: (value: number) =>
          (LOGARITHMIC_STOPS * Math.log(value / min)) / Math.log(max / min),
        value: (position: number) =>
          Number((min * (max / min) ** (position / LOGARITHMIC_STOPS)).toPrecision(3)),
      }
    : { min, max, step: setting.step, position: Number, value: Number };
  if (!setting.zeroIsOff) return scale;
  const off =
    scale.min - scale.step * Math.ceil((OFF_SHARE * (scale.max - scale.min)) / scale.step);
  return {
    ...scale,
    min: off,
    position: (value: number) => (value === 0 ? off : scale.position(value)),
    value: (position: number) => (position < scale.min ? 0 : scale.value(position)),
  };
}

export function sliderField(owner: FieldOwner, setting: SliderSetting) {
  const { label, symbol, help, value, unit = "", onChange } = setting;
  const scale = sliderScale(setting);
  const end = (): void => owner.endGesture();
  return html`<div class="setting" title=${help || nothing}>
    ${labelled(label, symbol)} ${numberInput(owner, setting)}
    <span class="hint">${unit}</span>
    <input
      type="range"
      dir=${setting.reversed ? "rtl" : nothing}
      aria-label=${label}
      aria-description=${help || nothing}
      aria-valuetext="${formatNumber(value)} ${unit}"
      min=${scale.min}
      max=${scale.max}
      step=${scale.step}
      .value=${String(scale.position(value))}
      @input=${(event: Event) =>
        onChange(
          clamp(scale.value(Number(valueOf(event))), {
            ...setting,
            ...(setting.zeroIsOff && { min: 0 }),
          }),
          { gesture: label },
        )}
      @pointerup=${end}
      @pointercancel=${end}
      @keyup=${end}
      @blur=${end}
    />
  </div>`;
}

export interface Option {
  id: string;
  label: string;
  group?: string;
}

interface SelectSetting {
  label: string;
  value: string;
  options: Option[];
  onChange(id: string): void;
}

export function selectInput({ label, value, options, onChange }: SelectSetting) {
  const within = (group?: string) =>
    options
      .filter((option) => option.group === group)
      .map(
        ({ id, label }) =>
          html`<option value=${id} .selected=${live(id === value)}>${label}</option>`,
      );
  const groups = new Set(options.flatMap(({ group }) => group ?? []));
  return html`<select aria-label=${label} @change=${(event: Event) => onChange(valueOf(event))}>
    ${within()}
    ${[...groups].map((group) => html`<optgroup label=${group}>${within(group)}</optgroup>`)}
  </select>`;
}

export const selectField = (setting: SelectSetting & { symbol?: string; help?: string }) =>
  html`<label class="pair" title=${setting.help || nothing}>
    ${labelled(setting.label, setting.symbol)} ${selectInput(setting)}
  </label>`;

export const switchField = (setting: {
  label: string;
  help?: string;
  value: boolean;
  onChange(value: boolean): void;
}) =>
  html`<label class="check" title=${setting.help || nothing}>
    <input
      type="checkbox"
      .checked=${live(setting.value)}
      @change=${(event: Event) => setting.onChange(isChecked(event))}
    />
    ${setting.label}
  </label>`;
