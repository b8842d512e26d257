import { html, nothing } from "lit";
import { property, query, state } from "lit/decorators.js";
import iconUrl from "../../assets/icon.svg";
import "../components/scene-status/notices.js";
import { controls } from "../components/shared/controls.js";
import { element } from "../components/shared/define.js";
import "../components/shared/dialog.js";
import { icon, type IconName } from "../components/shared/icons.js";
import { StoreElement } from "../components/shared/store-element.js";
import type { Tab } from "../components/shared/tabs.js";
import { tokens } from "../components/shared/tokens.js";
import { commitTyping } from "../components/shared/typing.js";
import "../components/source/format-question.js";
import "../components/transport/transport.js";
import type { Player } from "../player/player.js";
import { Watch } from "../state/watch.js";
import type { Address } from "./address.js";
import { appStyles } from "./app-styles.js";
import { reportFailedDownload } from "./context.js";
import { exportTabs } from "./export.js";
import { FileDrop } from "./file-drop.js";
import { type Section, SECTIONS } from "./sections.js";
import { shareTabs } from "./share.js";
import { handleShortcut } from "./shortcuts.js";

/** The page's frame: header, the present section, the transport, dialogs and notices. */
@element("ss-app")
export class App extends StoreElement {
  static override styles = [tokens, controls, appStyles];

  @property({ attribute: false }) declare player: Player;
  @property({ attribute: false }) declare address: Address;

  @state() private dialog?: { heading: string; tabs: Tab[] };
  @query("input[type=file]") private picker?: HTMLInputElement;

  private readonly drop = new FileDrop(this, (files) => this.open(files));
  private entered?: Section;

  constructor() {
    super();
    new Watch(this, () => this.address);
    addEventListener("keydown", (event) => {
      if (this.section.usesPlayer) handleShortcut(event, this);
    });
  }

  protected override shown(): unknown[] {
    return [this.store.canUndo, this.store.canRedo];
  }

  private get section(): Section {
    return SECTIONS.find(({ id }) => id === this.address.route.section) ?? SECTIONS[0];
  }

  override willUpdate(): void {
    const { section } = this;
    if (section === this.entered) return;
    this.entered = section;
    if (!section.usesPlayer) this.player.pause();
    section.load?.().catch(() => reportFailedDownload(this.store));
  }

  override render() {
    const { store, player, section, dialog } = this;
    return html`
      <header class="row">
        <h1 class="row"><img src=${iconUrl} alt="" width="24" height="24" /> Sweetspot</h1>
        ${this.renderNavigation()} ${this.renderActions()}
      </header>
      <main>${section.render({ store, player }, this.address.route.parameters)}</main>
      <div class="bottom">
        <ss-notices .store=${store}></ss-notices>
        ${
          section.usesPlayer
            ? html`<footer><ss-transport .store=${store} .player=${player}></ss-transport></footer>`
            : nothing
        }
      </div>
      ${
        dialog &&
        html`<ss-dialog
          heading=${dialog.heading}
          .store=${store}
          @close=${() => (this.dialog = undefined)}
        >
          <ss-tabs label=${dialog.heading} .tabs=${dialog.tabs}></ss-tabs>
        </ss-dialog>`
      }
      <ss-format-question .player=${player}></ss-format-question>
      ${this.drop.isOver ? html`<div class="drop">Drop audio, a scene, a decoder, a SOFA file, a test or results</div>` : nothing}
    `;
  }

  private renderNavigation() {
    return html`<nav class="row">
      ${SECTIONS.map(
        (section) =>
          html`<a href="#${section.id}" aria-current=${section === this.section ? "page" : "false"}
            >${section.label}</a
          >`,
      )}
    </nav>`;
  }

  private renderActions() {
    const { store, player } = this;
    const tool = (name: IconName, label: string, run: () => void, enabled = true) =>
      html`<button
        class="quiet icon"
        aria-label=${label}
        title=${label}
        ?disabled=${!enabled}
        @click=${run}
      >
        ${icon(name)}
      </button>`;
    const share = (): void => {
      if (commitTyping()) this.dialog = { heading: "Share", tabs: shareTabs({ store, player }) };
    };
    const showExport = (): void => {
      if (commitTyping()) this.dialog = { heading: "Export", tabs: exportTabs({ store, player }) };
    };
    const { usesPlayer } = this.section;
    return html`<div class="actions row">
      ${
        usesPlayer
          ? [
              tool("undo", "Undo", () => store.undo(), store.canUndo),
              tool("redo", "Redo", () => store.redo(), store.canRedo),
            ]
          : nothing
      }
      ${tool("open", "Open a scene or audio file", () => this.picker?.click())}
      <input type="file" multiple hidden @change=${this.openPicked} />
      ${tool("info", "Credits and keys", () => this.showAbout())}
      ${
        usesPlayer
          ? html`<button class="share" aria-label="Export" @click=${showExport}>
                ${icon("download")}<span>Export</span></button
              ><button class="share" aria-label="Share" @click=${share}>
                ${icon("link")}<span>Share</span>
              </button>`
          : nothing
      }
    </div>`;
  }

  private showAbout(): void {
    const { store } = this;
    const load = () => import("./about.js");
    const tabs = [
      {
        id: "credits",
        label: "Credits",
        load,
        render: () => html`<ss-credits .store=${store}></ss-credits>`,
      },
      { id: "keys", label: "Keys", load, render: () => html`<ss-keys .store=${store}></ss-keys>` },
    ];
    this.dialog = { heading: "About Sweetspot", tabs };
  }

  private openPicked(event: Event): void {
    const input = event.target as HTMLInputElement;
    this.open([...(input.files ?? [])]);
    input.value = "";
  }

  private open(files: File[]): void {
    void import("./open-files.js").then(
      ({ openFiles }) => openFiles(files, this),
      () => reportFailedDownload(this.store),
    );
  }
}
