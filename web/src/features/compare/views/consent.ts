import { html, LitElement } from "lit";
import { property } from "lit/decorators.js";
import { hostOf } from "../../../session/post.js";
import { element } from "../../../ui/controls/signal-element.js";
import { counted } from "../results/pool.js";
import type { Run } from "../sitting/run.js";
import { METHOD_NAMES, type Test } from "../test/format.js";
import { minutesFor } from "../test/planning.js";
import { compareStyles } from "./styles.js";

function questionField({ label, choices }: Test["questions"][number], reply = "") {
  return html`<label class="field">
    ${label}
    ${
      choices.length === 0
        ? html`<input type="text" name="reply" maxlength="200" value=${reply} />`
        : html`<select name="reply">
            <option value="">No answer</option>
            ${choices.map((choice) => html`<option value=${choice} ?selected=${choice === reply}>${choice}</option>`)}
          </select>`
    }
  </label>`;
}

/** A sitting's first screen: what the test is, the listener's consent, and the questions. */
@element("ss-consent")
export class Consent extends LitElement {
  static override styles = compareStyles;

  @property({ attribute: false }) declare run: Run;
  /** The link gave the participant's code, so it is not theirs to change. */
  @property({ attribute: false }) hasFixedCode = false;

  override render() {
    const { test, participant } = this.run.sitting;
    const [code = participant, ...replies] = this.run.draft.form ?? [];
    return html`<form class="stack" @input=${this.keep} @submit=${this.agree}>
      <h3 class="heading">Before you begin</h3>
      <p class="hint">
        ${METHOD_NAMES[test.method]}, ${counted(this.run.schedule.length, "trial")}, about
        ${counted(minutesFor(test), "minute")}. You need
        ${test.output === "speakers" ? "the test's loudspeakers" : "headphones"} and a quiet place.
      </p>
      ${[test.instructions, test.consent].map((text) => text && html`<p class="prose">${text}</p>`)}
      <p>
        You may stop at any time, and keep or withdraw your answers. Your code, your answers, their
        times and your browser's name
        ${
          test.resultsUrl
            ? html`are sent to <strong>${hostOf(test.resultsUrl)}</strong> as you give them, once
                you have agreed.`
            : "stay in this browser until you download them and send them on yourself."
        }
        ${test.output === "speakers" ? "" : "They include the names of any head tracker, SOFA file or headphone correction that you use."}
      </p>
      <label class="field">
        Participant code
        <input
          type="text"
          name="participant"
          required
          pattern=".*\\S.*"
          maxlength="40"
          ?readonly=${this.hasFixedCode}
          value=${code}
        />
      </label>
      ${test.questions.map((question, index) => questionField(question, replies[index]))}
      <label class="check"><input type="checkbox" required /> I agree to take part</label>
      <div class="row"><button class="primary large">Begin</button></div>
    </form>`;
  }

  private keep({ currentTarget }: Event): void {
    const form = [...new FormData(currentTarget as HTMLFormElement).values()] as string[];
    this.run.editDraft({ form });
  }

  private agree(event: SubmitEvent): void {
    event.preventDefault();
    const form = new FormData(event.target as HTMLFormElement);
    const texts = (name: string) => (form.getAll(name) as string[]).map((text) => text.trim());
    void this.run.update({
      consentedAt: new Date().toISOString(),
      participant: texts("participant").join(""),
      replies: texts("reply"),
    });
  }
}
