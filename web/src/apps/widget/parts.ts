// The pieces of the widget's frame.
import { html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import type { PlayerStatus } from "../../player/player.js";
import { asSentence } from "../../scene/plain-words.js";
import type { Store } from "../../session/store.js";
import { CLIP_LICENCES_URL, creditsOf } from "../../sources/credits.js";
import type { Choice, Content } from "./setup.js";

export function renderSwitch(
  { choices, areScenes }: Content,
  chosen: Choice,
  choose: (choice: Choice) => void,
) {
  return html`<div
    class="switch"
    part="switch"
    role="radiogroup"
    aria-label=${areScenes ? "Scene" : "Decoder"}
  >
    ${choices.map(
      (choice, index) =>
        html`<label
          class="choice"
          part="choice ${choice.id === chosen.id ? "selected" : ""}"
          title=${choice.hint ?? nothing}
        >
          <input
            type="radio"
            name="choice"
            value=${choice.id}
            aria-keyshortcuts=${index < 9 ? index + 1 : nothing}
            .checked=${live(choice.id === chosen.id)}
            @change=${() => choose(choice)}
          />
          <span class="title">${choice.name}</span>
        </label>`,
    )}
  </div>`;
}

export function renderProblem({ problem, goodScene }: Store, status: PlayerStatus) {
  const meanwhile =
    goodScene && status === "playing" ? "Meanwhile you hear the last scene that worked." : "";
  return html`<div role="status">
    ${problem && html`<p class="callout warning" part="error">${asSentence(problem.message)} ${meanwhile}</p>`}
  </div>`;
}

/** The shipped recordings' licences ask for this wherever they are played. */
export function renderCredit({ audio }: Content) {
  const credits = typeof audio === "string" ? [] : creditsOf(audio);
  if (credits.length === 0) return nothing;
  return html`<p class="credit hint" part="credit">
    ${credits.map(
      ({ title, author, licence }) =>
        html`“${title}”, ${author} (<a href=${CLIP_LICENCES_URL} target="_blank">${licence}</a>). `,
    )}
  </p>`;
}
