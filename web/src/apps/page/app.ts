import { provide } from "@lit/context";
import { html, nothing } from "lit";
import { query, state } from "lit/decorators.js";
import iconUrl from "../../../assets/icon.svg";
import type * as Tests from "../../features/compare/start.js";
import { Player } from "../../player/player.js";
import { headTracker } from "../../player/tracking/head-tracker.js";
import { HOME, rememberInstrument, START } from "../../session/route.js";
import type { Store } from "../../session/store.js";
import { controls } from "../../ui/controls/controls.js";
import { icon, type IconName } from "../../ui/controls/icons.js";
import { manualPage } from "../../ui/controls/terms.js";
import { element, SignalElement } from "../../ui/controls/signal-element.js";
import type { Tab } from "../../ui/controls/tabs.js";
import { tokens } from "../../ui/controls/tokens.js";
import { commitTyping } from "../../ui/controls/typing.js";
import "../../ui/panels/scene-status/dialog.js";
import "../../ui/panels/scene-status/notices.js";
import type { Requests } from "../../ui/panels/shared/requests.js";
import { handleShortcut, isPlainKey } from "../../ui/panels/shared/shortcuts.js";
import { playerContext, storeContext } from "../../ui/panels/shared/store-element.js";
import "../../ui/panels/source/format-question.js";
import "../../ui/panels/transport/transport.js";
import type { Address } from "./address.js";
import { appStyles } from "./app-styles.js";
import { ABOUT_TABS, exportTabs, SHARE_TABS } from "./dialogs.js";
import { FileDrop } from "./file-drop.js";
import { FIRST_SCREEN, type Section, SECTIONS } from "./sections.js";

/** The page's frame: header, the present section, the transport, dialogs and notices. */
@element("ss-app")
export class App extends SignalElement {
  static override styles = [tokens, controls, appStyles];

  @provide({ context: storeContext }) store: Store;
  @provide({ context: playerContext }) player: Player;

  @state() private dialog?: { heading: string; tabs: Tab[] };
  @query("input[type=file]") private picker?: HTMLInputElement;

  private readonly drop = new FileDrop(this, (files) => this.open(files));
  private entered?: Section;

  constructor(readonly address: Address) {
    super();
    this.store = address.store;
    this.player = new Player(this.store, {
      loadSofaReader: () => import("../../formats/sofa/sofa.js"),
    });
    addEventListener("keydown", (event) => {
      if (event.key.toLowerCase() === "z" && isPlainKey(event, this.store)) headTracker.recentre();
      else if (this.section.usesPlayer) handleShortcut(event, this);
    });
  }

  private get section(): Section {
    return (
      [FIRST_SCREEN, ...SECTIONS].find(({ id }) => id === this.address.route.section) ?? SECTIONS[0]
    );
  }

  override willUpdate(): void {
    const { section } = this;
    if (section === this.entered) return;
    this.entered = section;
    if (!section.usesPlayer || section === FIRST_SCREEN) this.player.pause();
    section.load?.().catch(() => this.store.notices.reportFailedDownload());
  }

  override render() {
    const { section, dialog } = this;
    const isFirst = section === FIRST_SCREEN;
    return html`
      <header class="row">
        <h1 class="row">
          <a class="row" href=${isFirst ? nothing : `#${START}`}
            ><img src=${iconUrl} alt="" width="24" height="24" /> Sweetspot</a
          >
        </h1>
        ${isFirst ? this.renderWayIn() : [this.renderNavigation(), this.renderActions()]}
      </header>
      <main
        @ss-blind-test=${({ detail }: CustomEvent<Requests["ss-blind-test"]>) => this.startTest((tests) => tests.startBlindTest(this, detail))}
        @ss-pointing-test=${() => this.startTest((tests) => tests.startPointing(this))}
        @ss-open-files=${({ detail }: CustomEvent<Requests["ss-open-files"]>) => this.open(detail)}
      >
        ${section.render(this.address.route.parameters)}
      </main>
      <div class="bottom">
        <ss-notices></ss-notices>
        ${section.usesPlayer && !isFirst ? html`<footer><ss-transport></ss-transport></footer>` : nothing}
      </div>
      ${
        dialog &&
        html`<ss-dialog heading=${dialog.heading} @close=${() => (this.dialog = undefined)}>
          <ss-tabs label=${dialog.heading} .tabs=${dialog.tabs}></ss-tabs>
        </ss-dialog>`
      }
      <ss-format-question></ss-format-question>
      ${this.drop.isOver ? html`<div class="drop">Drop audio, a scene, a decoder, a SOFA file, a test, results or students' answers</div>` : nothing}
    `;
  }

  private renderWayIn() {
    return html`<div class="actions way-in row">
      <a href=${manualPage()}>Manual</a>
      <a class="instrument" href="#${HOME}" @click=${rememberInstrument}>Full instrument</a>
    </div>`;
  }

  private renderNavigation() {
    return html`<nav class="row">
      ${SECTIONS.map(
        (section) =>
          html`<a href="#${section.id}" aria-current=${section === this.section ? "page" : "false"}
            >${section.label}</a
          >`,
      )}
      <a href=${manualPage()} target="_blank">Manual</a>
    </nav>`;
  }

  private renderActions() {
    const { store } = this;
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
      ${tool("info", "Credits and keys", () => this.showDialog("About Sweetspot", ABOUT_TABS))}
      ${
        usesPlayer
          ? html`<button
                class="share"
                aria-label="Export"
                @click=${() => this.showDialog("Export", exportTabs(this.store.session.scene))}
              >
                ${icon("download")}<span>Export</span></button
              ><button
                class="share"
                aria-label="Share"
                @click=${() => this.showDialog("Share", SHARE_TABS)}
              >
                ${icon("link")}<span>Share</span>
              </button>`
          : nothing
      }
    </div>`;
  }

  private showDialog(heading: string, tabs: Tab[]): void {
    if (commitTyping()) this.dialog = { heading, tabs };
  }

  private startTest(start: (tests: typeof Tests) => unknown): void {
    import("../../features/compare/start.js").then(start, () =>
      this.store.notices.reportFailedDownload(),
    );
  }

  private openPicked(event: Event): void {
    const input = event.target as HTMLInputElement;
    this.open([...(input.files ?? [])]);
    input.value = "";
  }

  private open(files: File[]): void {
    void import("./open-files.js").then(
      ({ openFiles }) => openFiles(files, this),
      () => this.store.notices.reportFailedDownload(),
    );
  }
}
