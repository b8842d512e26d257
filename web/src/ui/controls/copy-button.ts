import { html, LitElement } from "lit";
import { property, state } from "lit/decorators.js";
import { controls } from "./controls.js";
import { icon } from "./icons.js";
import { element } from "./signal-element.js";
import { commitTyping } from "./typing.js";

const OUTCOME_MS = 2500;

/** Copies `text`, and says for a moment whether that worked. */
@element("ss-copy-button")
export class CopyButton extends LitElement {
  static override styles = controls;

  /** Text that takes time to make is given as a function, which is called at the press. */
  @property({ attribute: false }) text: string | (() => Promise<string | undefined>) = "";
  @property() label = "Copy";
  @property({ type: Boolean }) primary = false;
  @state() private outcome?: "Copied" | "Nothing to copy" | "The browser refused";

  override render() {
    return html`<button
      class=${this.primary ? "primary" : ""}
      ?disabled=${!this.text}
      @click=${this.copy}
    >
      ${icon(this.outcome === "Copied" ? "check" : "copy")}
      <span aria-live="polite">${this.outcome ?? this.label}</span>
    </button>`;
  }

  private async copy(): Promise<void> {
    if (!commitTyping()) return;
    const text = this.presentText();
    const blob = text.then((ready) =>
      ready ? new Blob([ready], { type: "text/plain" }) : Promise.reject(new Error("no text")),
    );
    blob.catch(() => {});
    try {
      // Safari allows a write only during the press, so it is given the promise of the text.
      await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
      this.outcome = "Copied";
    } catch {
      this.outcome = (await text) ? "The browser refused" : "Nothing to copy";
    }
    setTimeout(() => (this.outcome = undefined), OUTCOME_MS);
  }

  private async presentText(): Promise<string | undefined> {
    // What was committed by this press reaches `text` when the host has rendered.
    const { host } = this.getRootNode() as ShadowRoot;
    if (host instanceof LitElement) await host.updateComplete;
    return typeof this.text === "string" ? this.text : this.text().catch(() => undefined);
  }
}
