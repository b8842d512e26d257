import { css, html, nothing } from "lit";
import { inPlainWords } from "../../scene/plain-words.js";
import { sceneText } from "../../scene/scene-text.js";
import { isLocalHost, linkTo } from "../../session/route.js";
import type { Store } from "../../session/store.js";
import { controls } from "../../ui/controls/controls.js";
import "../../ui/controls/copy-button.js";
import { download } from "../../ui/controls/download.js";
import { icon } from "../../ui/controls/icons.js";
import { Latest } from "../../ui/controls/latest.js";
import { element } from "../../ui/controls/signal-element.js";
import { StoreElement } from "../../ui/panels/shared/store-element.js";

export const shareStyles = css`
  input {
    flex: 1;
  }
  textarea {
    padding: 8px 10px;
    font:
      0.75rem/1.5 ui-monospace,
      monospace;
    white-space: pre;
    resize: vertical;
  }
`;

export const warning = (text: unknown) => html`<p class="callout warning">${text}</p>`;

export const problemWarning = ({ problem }: Store) =>
  problem
    ? warning(`As it stands, this scene cannot play: ${inPlainWords(problem.message)}.`)
    : nothing;

@element("ss-share-link")
export class ShareLink extends StoreElement {
  static override styles = [controls, shareStyles];

  private readonly link = new Latest(
    this,
    () => [this.store.session],
    () => linkTo(this.store.session),
  );

  override render() {
    const { source } = this.store.session;
    const link = this.link.value ?? "";
    return html`<div class="stack">
      <p>The link holds the whole scene, the source and the loop. Nothing is uploaded.</p>
      <div class="row">
        <input
          type="text"
          readonly
          aria-label="Link"
          .value=${link}
          @focus=${(event: Event) => (event.target as HTMLInputElement).select()}
        />
        <ss-copy-button
          primary
          label="Copy link"
          .text=${() => this.link.current()}
        ></ss-copy-button>
      </div>
      ${
        source.kind === "file"
          ? warning(
              `“${source.name}” stays on your machine and cannot travel in a link. Send it separately: whoever opens the link is asked for it.`,
            )
          : nothing
      }
      ${
        isLocalHost(location.hostname)
          ? warning(
              html`This page runs on your own machine (${location.hostname}), so the link works for
              nobody else. Send the scene file instead, or put the page on a web host.`,
            )
          : nothing
      }
      ${problemWarning(this.store)}
    </div>`;
  }
}

@element("ss-share-file")
export class ShareFile extends StoreElement {
  static override styles = [controls, shareStyles];

  override render() {
    const text = sceneText(this.scene);
    const save = (): void => download("scene.json", new Blob([text], { type: "application/json" }));
    return html`<div class="stack">
      <p>
        The scene without the source. Drop the file on this page to open it again, or give it to
        <code>sweetspot render</code>.
      </p>
      <textarea readonly rows="12" aria-label="Scene" .value=${text}></textarea>
      <div class="row">
        <button class="primary" @click=${save}>${icon("download")} Save scene.json</button>
        <ss-copy-button .text=${text}></ss-copy-button>
      </div>
      ${problemWarning(this.store)}
    </div>`;
  }
}
