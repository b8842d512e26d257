// The parts of the designer that say what is heard: conditions, excerpts, layouts and seats.
import { html, nothing } from "lit";
import { catalogue, decoderEntry, formatOf, isReadyMade } from "../../../scene/catalogue.js";
import { layoutOf, layouts } from "../../../scene/layouts.js";
import { LIMITS } from "../../../scene/limits.js";
import type { FullScene } from "../../../scene/types.js";
import { BAND } from "../../../session/demos.js";
import { CLIP_NAMES, type ClipId, type SourceChoice } from "../../../sources/source-choice.js";
import { numberInput, selectInput, switchField, textInput } from "../../../ui/controls/fields.js";
import { filePicker, removeButton } from "../../../ui/controls/file-picker.js";
import { icon } from "../../../ui/controls/icons.js";
import { formatNumber } from "../../../util/words.js";
import { named, sourceName } from "../playground.js";
import { counted } from "../results/pool.js";
import { EXCERPT_SECONDS, stimuliOf, takesReference } from "../test/format.js";
import { burstsAcross } from "../test/pointing.js";
import {
  type Condition,
  type Excerpt,
  FEEDS,
  formatOnSpeakers,
  hostOfFile,
  type Seat,
} from "../test/template.js";
import { type AuthorState, unusedName } from "./author-state.js";

const LATEST_SECONDS = 24 * 3600;
const SEAT_SPACING_METRES = 0.5;

const SOURCES: SourceChoice[] = [
  ...Object.keys(CLIP_NAMES).map((id): SourceChoice => ({ kind: "clip", id: id as ClipId })),
  { kind: "stems", stems: BAND },
];

export const addButton = (label: string, add: () => void) =>
  html`<button @click=${add}>${icon("add")} ${label}</button>`;

export const nameInput = (
  author: AuthorState,
  label: string,
  value: string,
  onChange: (text: string) => void,
) =>
  textInput(author.context.store, {
    label,
    value,
    onChange,
    classes: "grow",
    maxLength: 200,
    isEager: true,
  });

/** A menu that adds what is chosen from it. */
function addMenu<Item>(
  label: string,
  items: Item[],
  name: (item: Item) => string,
  add: (item: Item) => void,
) {
  const options = items.map((item, index) => ({ id: String(index), label: name(item) }));
  return selectInput({
    label,
    value: "",
    options: [{ id: "", label: `${label}…` }, ...options],
    onChange: (id) => items.filter((_, index) => String(index) === id).forEach(add),
  });
}

function describe({ input, decoder, speakers, listener, room }: FullScene): string {
  const seat =
    listener.x || listener.y
      ? `seat at ${formatNumber(listener.x)}, ${formatNumber(listener.y)} m`
      : "centre seat";
  const walls = room === "none" ? "no room" : typeof room === "string" ? room : "own room";
  return [
    formatOf(input).name,
    decoderEntry(decoder.id).name,
    counted(speakers.length, "speaker"),
    seat,
    walls,
  ].join(" · ");
}

export function conditionsCard(author: AuthorState) {
  const { scene } = author.context.store.session;
  const row = ({ name, scene: own }: Condition, index: number) =>
    html`<li class="field">
      <div class="row">
        ${nameInput(author, `Name of condition ${index + 1}`, name, (text) => author.editItem("conditions", index, { name: text }))}
        ${removeButton(name, () => author.removeItem("conditions", index))}
      </div>
      <p class="hint">
        ${own ? describe(own) : "Your own audio, such as another program's 5.1: choose a file under each excerpt"}
      </p>
    </li>`;
  return html`<section class="card">
    <h2>Conditions</h2>
    <ul class="list">
      ${author.template.conditions.map(row)}
    </ul>
    <div class="row wrap">
      ${addMenu(
        "Add a decoder",
        catalogue.decoders.filter(({ id }) => isReadyMade(id)),
        ({ name }) => name,
        ({ id }) => author.addCondition(named({ ...scene, decoder: { id } })),
      )}
      ${addButton("The scene under Listen", () => author.addCondition(named(scene)))}
      ${addButton("Your own audio", () => author.addCondition({ name: "Own audio" }))}
    </div>
  </section>`;
}

function loopFields(author: AuthorState, { name, loop }: Excerpt, index: number) {
  const { startSeconds = 0, endSeconds = EXCERPT_SECONDS.usual } = loop ?? {};
  const field = (label: string, value: number, key: "startSeconds" | "endSeconds") =>
    numberInput(author.context.store, {
      label: `${name}: ${label}`,
      value,
      min: 0,
      max: LATEST_SECONDS,
      step: 0.5,
      unit: "s",
      onChange: (seconds) =>
        author.editItem("excerpts", index, { loop: { startSeconds, endSeconds, [key]: seconds } }),
    });
  return html`<div class="row">
    Loop ${field("loop from", startSeconds, "startSeconds")} to
    ${field("loop to", endSeconds, "endSeconds")} s
  </div>`;
}

function referenceField(author: AuthorState, { name, source, reference }: Excerpt, index: number) {
  const { method, conditions } = author.template;
  if (!takesReference(method)) return nothing;
  const options = [
    { id: "none", label: method === "abx" ? "None: test every pair" : "Choose…" },
    { id: "ideal", label: "Each sound from where it belongs" },
    ...(source.kind === "file" ? [{ id: "original", label: "The file as it is" }] : []),
    ...conditions.map(({ id, name: label }) => ({ id, label, group: "A condition" })),
  ];
  const onChange = (id: string) => author.editItem("excerpts", index, { reference: id });
  return html`<label class="row">
    Reference ${selectInput({ label: `${name}: reference`, value: reference, options, onChange })}
  </label>`;
}

/** Nothing where a file can be only one thing. */
function formatField(
  file: string,
  value: string,
  possible: string[],
  onChange: (id: string) => void,
) {
  if (possible.length < 2) return nothing;
  const options = possible.map((id) => ({
    id,
    label: id === FEEDS ? "A channel for each speaker" : formatOf(id).name,
  }));
  return selectInput({ label: `The format of ${file}`, value, options, onChange });
}

function sourceFormatField(author: AuthorState, { source }: Excerpt, index: number) {
  if (source.kind !== "file") return nothing;
  const { possible = [] } = author.template.formats?.[source.name] ?? {};
  const onChange = (format: string) =>
    author.editItem("excerpts", index, { source: { ...source, format } });
  return formatField(
    source.name,
    source.format,
    possible.filter((id) => id !== FEEDS),
    onChange,
  );
}

function hostField(author: AuthorState, file: string) {
  const { template } = author;
  const format = formatOnSpeakers(template, file);
  if (!format) return html`<span class="hint">straight to the ears</span>`;
  const { possible = [] } = template.formats?.[file] ?? {};
  const onChange = (chosen: string) =>
    author.edit({ formats: { ...template.formats, [file]: { chosen, possible } } });
  const host = hostOfFile(template, format);
  return html`${formatField(
      file,
      format,
      possible.filter((id) => id === FEEDS || formatOf(id).kind === "feeds"),
      onChange,
    )} <span class="hint">${host && `on the speakers of ${host.name}`}</span>`;
}

function excerptRow(author: AuthorState, excerpt: Excerpt, index: number) {
  const choose = async (id: string, file: File) => {
    const { name } = await author.addFile(file, "condition");
    const files = { ...author.template.excerpts[index]?.files, [id]: name };
    author.editItem("excerpts", index, { files });
  };
  const fileRow = ({ id, name }: Condition) =>
    html`<div class="row wrap">
      ${filePicker(`File for ${name}`, ([file]) => file && author.attempt(choose(id, file)))}
      <span class="hint">${excerpt.files[id] ?? "None yet"}</span>
      ${excerpt.files[id] ? hostField(author, excerpt.files[id]) : nothing}
    </div>`;
  return html`<li class="stack">
    <div class="row">
      ${nameInput(author, `Name of excerpt ${index + 1}`, excerpt.name, (name) => author.editItem("excerpts", index, { name }))}
      ${removeButton(excerpt.name, () => author.removeItem("excerpts", index))}
    </div>
    <div class="row spread">
      ${loopFields(author, excerpt, index)} ${sourceFormatField(author, excerpt, index)}
      ${referenceField(author, excerpt, index)}
      ${switchField({
        label: "For practice only",
        value: !!excerpt.practice,
        onChange: (practice) => author.editItem("excerpts", index, { practice }),
      })}
    </div>
    ${author.template.conditions.filter(({ scene }) => !scene).map(fileRow)}
  </li>`;
}

export function excerptsCard(author: AuthorState) {
  const addFiles = async (files: File[]) => {
    for (const file of files) {
      const hasScenes = author.template.conditions.some(({ scene }) => scene);
      author.addExcerpt(await author.addFile(file, "excerpt"), {
        reference: hasScenes ? "ideal" : "original",
      });
    }
  };
  const addBursts = () => {
    const { input = "stereo" } = author.template.conditions.find(({ scene }) => scene)?.scene ?? {};
    for (const { name, source } of burstsAcross(input)) author.addExcerpt(source, { name });
  };
  return html`<section class="card">
    <h2>Excerpts</h2>
    <ul class="list">
      ${author.template.excerpts.map((excerpt, index) => excerptRow(author, excerpt, index))}
    </ul>
    <div class="row wrap">
      ${author.template.method === "localisation" ? addButton("Noise bursts across the stage", addBursts) : nothing}
      ${addMenu("Add a clip", SOURCES, sourceName, (source) => author.addExcerpt(source))}
      ${addButton("The source under Listen", () => author.attempt(author.addPresentSource()))}
      ${filePicker("Your own files", (files) => author.attempt(addFiles(files)), true)}
    </div>
  </section>`;
}

function seatRow(author: AuthorState, seat: Seat, index: number) {
  const field = (label: string, key: "x" | "y") =>
    html`<label class="row">
      ${label}
      ${numberInput(author.context.store, {
        label: `${seat.name}: ${label.toLowerCase()}`,
        value: seat[key],
        ...LIMITS.seat,
        step: 0.1,
        unit: "m",
        onChange: (metres) => author.editItem("seats", index, { [key]: metres }),
      })}
      m
    </label>`;
  return html`<div class="row wrap">
    ${nameInput(author, `Name of seat ${index + 1}`, seat.name, (name) => author.editItem("seats", index, { name }))}
    ${field("Forward", "x")} ${field("Left", "y")}
    ${removeButton(seat.name, () => author.removeItem("seats", index))}
  </div>`;
}

export function crossingCard(author: AuthorState) {
  const { layouts: chosen, seats } = author.template;
  const addSeat = () => {
    const name = unusedName(seats.length === 0 ? "Centre" : "Off centre", seats);
    author.edit({ seats: [...seats, { name, x: 0, y: SEAT_SPACING_METRES * seats.length }] });
  };
  const layoutButton = (id: string) =>
    html`<button
      aria-label="Remove ${layoutOf(id).name}"
      @click=${() => author.edit({ layouts: chosen.filter((each) => each !== id) })}
    >
      ${layoutOf(id).name} ${icon("close")}
    </button>`;
  return html`<section class="card">
    <h2>Layouts and seats</h2>
    <p class="hint">
      Every excerpt is tried on every layout and at every seat, and the results are reported by
      each. With none, the conditions keep their own.
    </p>
    <div class="row wrap">
      ${chosen.map(layoutButton)}
      ${addMenu(
        "Add a layout",
        layouts.filter(({ id }) => !chosen.includes(id)),
        ({ name }) => name,
        ({ id }) => author.edit({ layouts: [...chosen, id] }),
      )}
    </div>
    ${seats.map((seat, index) => seatRow(author, seat, index))}
    <div class="row">${addButton("Add a seat", addSeat)}</div>
  </section>`;
}

export const fixedTrialsCard = ({ template: { fixedTrials = [] } }: AuthorState) =>
  html`<section class="card">
    <h2>Trials</h2>
    <p class="hint">
      These were not made by crossing excerpts with conditions, so they stay as the file has them.
      All else can be changed here.
    </p>
    <ul class="list">
      ${fixedTrials.map(
        (trial) =>
          html`<li>
            ${trial.id}
            <span class="hint"
              >${stimuliOf(trial)
                .map(({ name }) => name)
                .join(" · ")}</span
            >
          </li>`,
      )}
    </ul>
  </section>`;
