import { css, html, LitElement } from "lit";
import { property } from "lit/decorators.js";
import { whyUnsupported } from "../../../audio/support.js";
import { controls } from "../../../ui/controls/controls.js";
import { element } from "../../../ui/controls/signal-element.js";
import "./author.js";
import "./quick.js";
import "./results.js";
import "./test-page.js";

const VIEWS = { quick: "Quick test", design: "Design a test", results: "Results" };

/** The Compare section. A test in the address has the screen to itself. */
@element("ss-compare")
export class Compare extends LitElement {
  static override styles = [
    controls,
    css`
      :host {
        display: block;
        padding: clamp(10px, 3vw, 32px);
        font-size: 0.875rem;
      }
      .stack {
        max-width: 780px;
        margin: 0 auto;
        padding-bottom: 24px;
      }
      .stack.design {
        max-width: 1040px;
      }
      nav {
        justify-content: center;
        gap: 2px;
      }
      nav a {
        padding: 8px 12px;
        border: 1px solid transparent;
        border-radius: var(--ss-radius);
        color: var(--ss-muted);
        font-weight: 500;
        text-decoration: none;
      }
      nav a:hover {
        color: var(--ss-text);
      }
      nav a[aria-current="page"] {
        border-color: var(--ss-line-strong);
        background: var(--ss-raised);
        color: var(--ss-text);
      }
    `,
  ];

  @property({ attribute: false }) declare parameters: URLSearchParams;

  override render() {
    const { parameters } = this;
    const hasTest = parameters.has("t") || parameters.has("test");
    const isSilent = !hasTest && parameters.get("view") === "results";
    const unsupported = isSilent ? undefined : whyUnsupported();
    if (unsupported) {
      return html`<div class="stack">
        <p class="callout error">No listening test can run here. ${unsupported}</p>
      </div>`;
    }
    if (hasTest) {
      return html`<div class="stack"><ss-test-page .parameters=${parameters}></ss-test-page></div>`;
    }
    const view = Object.keys(VIEWS).find((id) => id === parameters.get("view")) ?? "quick";
    return html`<div class="stack ${view}">
      <nav class="row" aria-label="Compare">
        ${Object.entries(VIEWS).map(
          ([id, label]) =>
            html`<a href="#compare?view=${id}" aria-current=${id === view ? "page" : "false"}
              >${label}</a
            >`,
        )}
      </nav>
      ${this.renderView(view)}
    </div>`;
  }

  private renderView(view: string) {
    if (view === "design") return html`<ss-author></ss-author>`;
    if (view === "results") return html`<ss-results></ss-results>`;
    return html`<ss-quick-test></ss-quick-test>`;
  }
}
