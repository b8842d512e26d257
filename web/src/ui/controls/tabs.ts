import { css, html, LitElement } from "lit";
import { property, state } from "lit/decorators.js";
import { keyed } from "lit/directives/keyed.js";
import { until } from "lit/directives/until.js";
import { controls } from "./controls.js";
import { element } from "./signal-element.js";

export interface Tab {
  id: string;
  label: string;
  /** Fetches the panel's code, when the tab is first shown. */
  load?(): Promise<unknown>;
  /** Only the chosen tab's panel exists. */
  render(): unknown;
}

@element("ss-tabs")
export class Tabs extends LitElement {
  static override styles = [
    controls,
    css`
      :host {
        display: block;
      }
      [role="tablist"] {
        display: flex;
        flex-wrap: wrap;
        gap: 0 16px;
        margin-bottom: 14px;
        border-bottom: 1px solid var(--ss-line);
      }
      [role="tab"] {
        min-width: 24px;
        margin-bottom: -1px;
        padding: 0 0 2px;
        border: 0;
        border-bottom: 2px solid transparent;
        border-radius: 0;
        background: none;
        color: var(--ss-muted);
      }
      [role="tab"]:hover,
      [role="tab"][aria-selected="true"] {
        color: var(--ss-text);
      }
      [role="tab"][aria-selected="true"] {
        border-color: var(--ss-accent);
      }
    `,
  ];

  @property() label = "";
  @property({ attribute: false }) tabs: Tab[] = [];
  /** A tab's id. The first is shown while there is none with it. */
  @state() private chosen?: string;

  private readonly loading = new Map<string, Promise<unknown>>();

  /** Chooses a tab, and puts the focus on it. */
  show(id: string): void {
    this.chosen = id;
    this.shadowRoot?.getElementById(id)?.focus();
  }

  override render() {
    const shown = this.tabs.find(({ id }) => id === this.chosen) ?? this.tabs[0];
    return html`
      <div role="tablist" aria-label=${this.label} @keydown=${this.moveByKey}>
        ${this.tabs.map(
          (tab) =>
            html`<button
              role="tab"
              id=${tab.id}
              aria-selected=${tab === shown}
              aria-controls="panel"
              tabindex=${tab === shown ? 0 : -1}
              @click=${() => (this.chosen = tab.id)}
            >
              ${tab.label}
            </button>`,
        )}
      </div>
      ${
        shown &&
        html`<div id="panel" role="tabpanel" aria-labelledby=${shown.id}>
          ${keyed(shown.id, html`${until(this.loadFailure(shown))}${shown.render()}`)}
        </div>`
      }
    `;
  }

  private loadFailure({ id, load }: Tab): Promise<unknown> | undefined {
    if (load && !this.loading.has(id)) {
      const failure = html`<p class="callout error" role="alert">
        This panel could not be downloaded. Check the connection and reload the page.
      </p>`;
      this.loading.set(
        id,
        load().then(
          () => undefined,
          () => failure,
        ),
      );
    }
    return this.loading.get(id);
  }

  private moveByKey(event: KeyboardEvent): void {
    const buttons = [...this.renderRoot.querySelectorAll<HTMLElement>("[role=tab]")];
    const at = buttons.findIndex((button) => button === event.target);
    const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    this.show(buttons.at(to % buttons.length)?.id ?? "");
  }
}
