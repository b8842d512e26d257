import { css, html, nothing } from "lit";
import { state } from "lit/decorators.js";
import { workers } from "../../engine/workers.js";
import { catalogue, isReadyMade } from "../../scene/catalogue.js";
import { problemWith } from "../../session/fixes.js";
import { isLocalHost } from "../../session/route.js";
import { controls } from "../../ui/controls/controls.js";
import "../../ui/controls/copy-button.js";
import { textInput } from "../../ui/controls/fields.js";
import { Latest } from "../../ui/controls/latest.js";
import { element } from "../../ui/controls/signal-element.js";
import { StoreElement } from "../../ui/panels/shared/store-element.js";
import { type Attributes, attributesOf, iframeFor, tagFor } from "../widget/markup.js";
import { usualDecoders } from "../widget/setup.js";
import { problemWarning, shareStyles, warning } from "./share-panels.js";

const FORMS = { tag: "Tag", iframe: "Iframe" };
const VIEWS = { map: "Map", plots: "Plots", abx: "Blind test" };

const toggled = (list: string[], item: string): string[] =>
  list.includes(item) ? list.filter((each) => each !== item) : [...list, item];

/** The widget's tag, or an iframe, for the present session. */
@element("ss-share-embed")
export class ShareEmbed extends StoreElement {
  static override styles = [
    controls,
    shareStyles,
    css`
      fieldset.row {
        flex-wrap: wrap;
        gap: 2px 16px;
      }
      legend {
        margin-bottom: 2px;
        padding: 0;
        font-weight: 600;
      }
      input:checked:disabled {
        opacity: 1;
      }
      .ends {
        justify-content: space-between;
      }
    `,
  ];

  @state() private form = "tag";
  @state() private views: string[] = [];
  @state() private ticked?: string[];
  @state() private audioUrl = "";

  /** The decoders that can play on these speakers. */
  private readonly fitting = new Latest(
    this,
    () => [this.scene],
    async () => {
      const { scene } = this;
      const fitting = [];
      for (const entry of catalogue.decoders) {
        const isRefused = (id: string) =>
          !isReadyMade(id) ||
          problemWith({ ...scene, decoder: { id } }, (each) => workers.design.call("check", each));
        if (entry.id === scene.decoder.id || !(await isRefused(entry.id))) fitting.push(entry);
      }
      return fitting;
    },
  );

  private get decoders(): string[] {
    const own = this.scene.decoder.id;
    const wanted = new Set([...(this.ticked ?? usualDecoders(this.scene)), own]);
    return [...wanted].filter((id) => this.fitting.value?.some((entry) => entry.id === id) ?? true);
  }

  private get attributesShown(): Attributes {
    const { decoders } = this;
    const { src, ...rest } = attributesOf(this.store.session);
    return {
      src: src && (this.audioUrl.trim() || src),
      decoders: decoders.join(" "),
      show: this.views.filter((view) => view !== "abx" || decoders.length > 1).join(" "),
      ...rest,
    };
  }

  private get markup(): string {
    return (this.form === "tag" ? tagFor : iframeFor)(this.attributesShown, location.href);
  }

  override render() {
    const { decoders, views } = this;
    const presentMarkup = () => this.fitting.current().then(() => this.markup);
    const check = (label: string, isOn: boolean, isFixed: boolean, toggle: () => void) =>
      html`<label class="check"
        ><input
          type="checkbox"
          .checked=${isOn}
          ?disabled=${isFixed}
          @change=${toggle}
        />${label}</label
      >`;
    return html`<div class="stack">
      <p>Put this scene in an article. Its readers get the room, a switch and a play button.</p>
      <fieldset class="row">
        <legend>Switch between</legend>
        ${this.fitting.value?.map(({ id, name }) =>
          check(
            name,
            decoders.includes(id),
            id === this.scene.decoder.id,
            () => (this.ticked = toggled(decoders, id)),
          ),
        )}
      </fieldset>
      <fieldset class="row">
        <legend>Also show</legend>
        ${Object.entries(VIEWS).map(([id, name]) =>
          check(
            name,
            views.includes(id),
            id === "abx" && decoders.length < 2,
            () => (this.views = toggled(views, id)),
          ),
        )}
      </fieldset>
      ${this.renderAudioField()}
      <textarea readonly rows="7" aria-label="HTML" .value=${this.markup}></textarea>
      <div class="row ends">
        <div class="segmented" role="group" aria-label="Form">
          ${Object.entries(FORMS).map(
            ([id, name]) =>
              html`<button aria-pressed=${id === this.form} @click=${() => (this.form = id)}>
                ${name}
              </button>`,
          )}
        </div>
        <ss-copy-button primary label="Copy HTML" .text=${presentMarkup}></ss-copy-button>
      </div>
      <p class="hint">Use the iframe on a site that allows no scripts of yours.</p>
      ${
        isLocalHost(location.hostname)
          ? warning(
              html`This page runs on your own machine (${location.hostname}), so this HTML works for
                nobody else. Publish the folder that <code>sweetspot site DIR</code> writes, and
                share from there.`,
            )
          : nothing
      }
      ${problemWarning(this.store)}
    </div>`;
  }

  private renderAudioField() {
    const { source } = this.store.session;
    if (source.kind !== "file") return nothing;
    const isTag = this.form === "tag";
    return html`<label class="field">
      Address of “${source.name}”
      ${textInput(this.store, {
        label: `Address of “${source.name}”`,
        type: "url",
        placeholder: "https://",
        value: this.audioUrl,
        isEager: true,
        onChange: (url) => (this.audioUrl = url),
      })}
      <span class="hint">
        The file stays on your machine, so upload a copy. With no address here, it must lie beside
        ${isTag ? "your article" : "this page"}.
        ${isTag ? "If it is on another site than your article," : html`The iframe runs on ${location.host}, so if the copy is anywhere else, even beside your article,`}
        its host must allow that (CORS), by sending <code>Access-Control-Allow-Origin: *</code>.
      </span>
    </label>`;
  }
}
