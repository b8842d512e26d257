import { html, nothing } from "lit";
import { query, state } from "lit/decorators.js";
import { ownFormat } from "../../../render/design-request.js";
import { catalogue, formatOf } from "../../../scene/catalogue.js";
import { chooseSource } from "../../../session/choose-source.js";
import { BAND, type Demo, DEMOS, demoSession } from "../../../session/demos.js";
import type { Store } from "../../../session/store.js";
import { creditsOf } from "../../../sources/credits.js";
import {
  CLIP_NAMES,
  type ClipId,
  DEFAULT_SOURCE,
  SIGNAL_NAMES,
  type SignalId,
  type SourceChoice,
} from "../../../sources/source-choice.js";
import { controls } from "../../controls/controls.js";
import { selectInput } from "../../controls/fields.js";
import { icon } from "../../controls/icons.js";
import { element } from "../../controls/signal-element.js";
import { PlayerElement } from "../shared/store-element.js";
import { angleSlider, carriesHeight, encodingSelect } from "./direction.js";
import { fileView } from "./file-view.js";
import { sourceStyles } from "./source.styles.js";
import { stemsView } from "./stems-view.js";

const signalView = (store: Store, source: Extract<SourceChoice, { kind: "signal" }>) => html`
  ${selectInput({
    label: "Test signal",
    value: source.signal,
    options: Object.entries(SIGNAL_NAMES).map(([id, label]) => ({ id, label })),
    onChange: (id) =>
      store.update({ source: { ...source, signal: id as SignalId }, loop: undefined }),
  })}
  <div class="stack directions">
    <div class="direction">Direction ${angleSlider(store, 0, "azimuth")}</div>
    ${carriesHeight(store.session.scene) ? html`<div class="direction">Height ${angleSlider(store, 0, "elevation")}</div>` : nothing}
  </div>
  ${encodingSelect(store)}
`;

const KINDS: { label: string; first: SourceChoice }[] = [
  { label: "Clips", first: DEFAULT_SOURCE },
  { label: "Stems", first: { kind: "stems", stems: BAND } },
  { label: "Signal", first: { kind: "signal", signal: "noise-bursts", azimuth: 0 } },
];

/** Chooses what is played. */
@element("ss-source-panel")
export class SourcePanel extends PlayerElement {
  static override styles = [controls, sourceStyles];

  @query("input[type=file]") private picker?: HTMLInputElement;
  /** So that going back to a kind of source finds it as it was left. */
  private readonly lastOfKind = new Map<SourceChoice["kind"], SourceChoice>();

  /** The source that was playing when Live was pressed. Choosing another leaves Live. */
  @state() private liveBeside?: SourceChoice;

  override willUpdate(): void {
    const { source } = this.store.session;
    if (this.player.live) this.liveBeside = source;
    this.lastOfKind.set(source.kind, source);
  }

  override render() {
    const { source } = this.store.session;
    const loading = this.player.sources.state;
    const isLive = this.player.live !== undefined || this.liveBeside === source;
    const file = this.lastOfKind.get("file");
    const kinds = file ? [...KINDS, { label: "File", first: file }] : KINDS;
    return html`
      <h2>Source</h2>
      <div class="segmented" role="group" aria-label="Kind of source">
        ${kinds.map(
          ({ label, first }) =>
            html`<button
              aria-pressed=${!isLive && first.kind === source.kind}
              @click=${() => this.choose(this.lastOfKind.get(first.kind) ?? first)}
            >
              ${label}
            </button>`,
        )}
        <button aria-pressed=${isLive} @click=${this.showLive}>Live</button>
      </div>
      ${isLive ? html`<ss-live-view></ss-live-view>` : this.view(source)}
      ${this.conversionNote(source)}
      ${loading.is === "failed" ? html`<p class="callout error">${loading.message}</p>` : nothing}
      ${isLive ? nothing : this.credits(source)}
      <button title="Or drop it anywhere on the page" @click=${() => this.picker?.click()}>
        ${icon("upload")} Open your own audio…
      </button>
      ${this.demos()}
      <input type="file" hidden @change=${this.openPicked} />
    `;
  }

  private view(source: SourceChoice) {
    switch (source.kind) {
      case "clip":
        return this.clips(source.id);
      case "signal":
        return signalView(this.store, source);
      case "stems":
        return stemsView(this.store, source, () => this.player.placedSources);
      case "file":
        return fileView(this.store, this.player, source);
    }
  }

  private clips(chosen: ClipId) {
    return html`<div class="choices clips" role="radiogroup" aria-label="Clip">
      ${Object.entries(CLIP_NAMES).map(
        ([id, name]) =>
          html`<label class="choice">
            <input
              type="radio"
              name="clip"
              .checked=${id === chosen}
              @change=${() => this.choose({ kind: "clip", id: id as ClipId })}
            />
            <span class="title">${name}</span>
          </label>`,
      )}
    </div>`;
  }

  private demos() {
    return html`<details>
      <summary>Demos</summary>
      <div class="demos">
        ${DEMOS.map(
          (demo) =>
            html`<button class="link" @click=${() => this.show(demo)}>${demo.name}</button>`,
        )}
      </div>
    </details>`;
  }

  private show(demo: Demo): void {
    this.store.update(demoSession(demo, this.store.session.scene));
    this.store.notices.add({ level: "info", message: demo.hint });
    this.player.play();
  }

  private conversionNote(source: SourceChoice) {
    const own = catalogue.formats.find(({ id }) => id === ownFormat(source));
    const { input } = this.store.session.scene;
    if (!own || own.id === input) return nothing;
    return html`<p class="callout">
      Converted from ${own.name} to ${formatOf(input).name}, which is the scene's format.
    </p>`;
  }

  private credits(source: SourceChoice) {
    const credits = creditsOf(source);
    if (credits.length === 0) return nothing;
    return html`<p class="hint credit">
      From
      ${credits.map(
        ({ title, author, licence, licenceUrl }) =>
          html`“${title}”, ${author} (<a href=${licenceUrl} target="_blank" rel="noreferrer"
              >${licence}</a
            >). `,
      )}
    </p>`;
  }

  private showLive(): void {
    this.liveBeside = this.store.source;
    import("./live-view.js").catch(() => this.store.notices.reportFailedDownload());
  }

  private choose(source: SourceChoice): void {
    this.liveBeside = undefined;
    if (this.player.live) this.player.useLive(undefined);
    if (source !== this.store.session.source) void chooseSource(this.store, source);
  }

  private openPicked({ target }: { target: HTMLInputElement }): void {
    void this.player.openFiles(Array.from(target.files ?? []));
    // Otherwise picking the same file again would raise no event.
    target.value = "";
  }
}
