// The parts of the designer that set the method and what the listener reads.
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import {
  numberInput,
  selectField,
  switchField,
  textArea,
  textInput,
} from "../../../ui/controls/fields.js";
import { filePicker, removeButton } from "../../../ui/controls/file-picker.js";
import { manualPage, term } from "../../../ui/controls/terms.js";
import { isJudged, isRated, type Method, METHOD_NAMES, TEST_LIMITS } from "../test/format.js";
import { addButton, nameInput } from "./author-sounds.js";
import { type AuthorState, unusedName } from "./author-state.js";

const METHODS: [Method, string, repeats: number][] = [
  ["mushra", "How good is each? With training, a hidden reference and two anchors.", 1],
  ["rating", "The same scale, where nothing counts as correct.", 1],
  ["abx", "Can the difference be heard at all?", 16],
  ["preference", "Which of each pair is liked better?", 4],
  [
    "localisation",
    "Where is it heard? Listeners point, and the report sets that against the map.",
    3,
  ],
  ["ab", "The same with the names in view, for teaching.", 1],
];

const USUAL_ATTRIBUTES = [
  { name: "Width", low: "Narrow", high: "Wide" },
  { name: "Envelopment", low: "None", high: "All round" },
  { name: "Timbre", low: "Coloured", high: "Natural" },
];

function attributeFields(author: AuthorState) {
  const { method, attribute, attributes = [] } = author.template;
  const add = () => {
    const all = attributes.length > 0 ? attributes : [{ name: attribute }];
    const [next = { name: unusedName("Attribute", all) }] = USUAL_ATTRIBUTES.filter(
      ({ name }) => unusedName(name, all) === name,
    );
    author.edit({ attributes: [...all, next] });
  };
  const row = (each: (typeof attributes)[number], index: number) => {
    const end = (key: "low" | "high", placeholder: string) =>
      textInput(author.context.store, {
        label: `${placeholder} of attribute ${index + 1}`,
        placeholder,
        classes: "end",
        value: each[key] ?? "",
        maxLength: 24,
        isEager: true,
        onChange: (text) =>
          author.editItem("attributes", index, { [key]: text.trim() ? text : undefined }),
      });
    return html`<div class="row wrap">
      ${nameInput(author, `Attribute ${index + 1}`, each.name, (name) => author.editItem("attributes", index, { name }))}
      ${isRated(method) ? [end("low", "Low end"), end("high", "High end")] : nothing}
      ${removeButton(`attribute ${index + 1}`, () => author.removeItem("attributes", index))}
    </div>`;
  };
  return html`<div class="field">
    What listeners judge
    ${attributes.length > 0 ? attributes.map(row) : nameInput(author, "What listeners judge", attribute, (text) => author.edit({ attribute: text }))}
    <div class="row">${addButton("Add an attribute", add)}</div>
  </div>`;
}

export function methodCard(author: AuthorState) {
  const { title, method, repeats, trialsPerListener = 0 } = author.template;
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
    <p class="hint">
      The <a href=${manualPage("guide-researcher")} target="_blank">researcher's guide</a> goes from
      here to the figure. The glossary has ${term("mushra", "MUSHRA")} and ${term("abx", "ABX")}.
    </p>
    <label class="field"
      >Title ${nameInput(author, "Title", title, (text) => author.edit({ title: text }))}</label
    >
    <fieldset class="choices" aria-label="Method">${METHODS.map(choice)}</fieldset>
    ${isJudged(method) ? attributeFields(author) : nothing}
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
    <label class="row">
      Trials for each listener
      ${numberInput(author.context.store, {
        label: "Trials for each listener",
        value: trialsPerListener,
        min: 0,
        max: TEST_LIMITS.trials,
        step: 1,
        isWhole: true,
        onChange: (count) => author.edit({ trialsPerListener: count || undefined }),
      })}
      <span class="hint">0 gives everyone all</span>
    </label>
  </section>`;
}

export function equipmentCard(author: AuthorState) {
  const { output = "binaural", head, ownHead, headphoneCheck } = author.template;
  const isOnSpeakers = output === "speakers";
  const heads = html`<div class="row wrap">
      ${filePicker("Your SOFA head for everyone", ([file]) => file && author.attempt(author.chooseHead(file)))}
      <span class="hint">${head ?? "Each scene's own head is used"}</span>
      ${head ? removeButton(head, () => author.edit({ head: undefined })) : nothing}
    </div>
    ${switchField({
      label: "Listeners may open a SOFA head of their own",
      value: !!ownHead,
      onChange: (isOn) => author.edit({ ownHead: isOn || undefined }),
    })}`;
  return html`<section class="card">
    <h2>Equipment</h2>
    ${selectField({
      label: "Listeners use",
      value: output,
      options: [
        { id: "binaural", label: "Headphones" },
        { id: "speakers", label: "Real speakers" },
      ],
      onChange: (id) => author.edit({ output: id === "speakers" ? id : undefined }),
    })}
    ${isOnSpeakers ? html`<p class="hint">Each speaker plays on its channel in the scene, so a channel must mean the same place in every condition.</p>` : heads}
    ${switchField({
      label: isOnSpeakers ? "Check the channels" : "Check for headphones",
      value: headphoneCheck,
      onChange: (isOn) => author.edit({ headphoneCheck: isOn }),
    })}
  </section>`;
}

export function remoteCard(author: AuthorState) {
  const address = (key: "resultsUrl" | "audioUrl" | "completionUrl", label: string, hint: string) =>
    html`<label class="field">
      ${label}
      ${textInput(author.context.store, {
        label,
        placeholder: "https://",
        value: author.template[key] ?? "",
        maxLength: 2000,
        isEager: true,
        onChange: (text) => author.edit({ [key]: text.trim() || undefined }),
      })}
      <span class="hint">${hint}</span>
    </label>`;
  return html`<section class="card">
    <h2>Remote listeners</h2>
    ${address("resultsUrl", "Send answers to", "The address of your “sweetspot collect”. With none, listeners send you a file.")}
    ${address("audioUrl", "Fetch the audio from", "A folder on the web that holds your files under their names. “sweetspot site --test” needs none.")}
    ${address("completionUrl", "Finish at", "Where a listener goes on to, such as Prolific's completion URL. {participant} stands for their code.")}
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
    <div class="row spread">${addButton("Add a question", () => author.addQuestion())}</div>
  </section>`;
}
