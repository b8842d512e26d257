import { html, LitElement } from "lit";
import { property, state } from "lit/decorators.js";
import type { NamedScene, Pair } from "../../features/compare/test/pair.js";
import "../../features/compare/views/abx.js";
import { asSentence } from "../../scene/plain-words.js";
import { controls } from "../../ui/controls/controls.js";
import { element } from "../../ui/controls/signal-element.js";
import { openRemoteAudio } from "./remote-audio.js";
import type { SceneChooser } from "./scene-chooser.js";
import type { Choice } from "./setup.js";

/** An ABX test of the chosen decoder or scene against the first other, from the reader's seat. */
@element("ss-widget-test")
export class BlindTest extends LitElement {
  static override styles = controls;

  @property({ attribute: false }) declare chooser: SceneChooser;
  @property({ attribute: false }) trials?: number;

  @state() private test?: { pair: Pair; file?: File };
  @state() private failure?: string;
  private readonly downloading = new AbortController();

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.downloading.abort();
  }

  override firstUpdated(): void {
    this.begin().catch((error: Error) => (this.failure = error.message));
  }

  override render() {
    const { test, failure } = this;
    if (failure) return html`<p class="callout error" role="alert">${asSentence(failure)}</p>`;
    if (!test) return html`<p role="status">Downloading the audio…</p>`;
    return html`<ss-abx .pair=${test.pair} .file=${test.file}></ss-abx>`;
  }

  private async begin(): Promise<void> {
    const { chooser, trials } = this;
    const { choices, audio } = chooser.content;
    const named = (choice: Choice): NamedScene => ({
      name: choice.name,
      scene: chooser.sceneOf(choice),
    });
    const rival = choices.find(({ id }) => id !== chooser.choice.id) ?? chooser.choice;
    const remote =
      typeof audio === "string"
        ? await openRemoteAudio(audio, choices[0].scene.input, this.downloading.signal)
        : undefined;
    remote?.audio.close?.();
    const { source, loop } = chooser.store.session;
    this.test = {
      pair: {
        scenes: [named(rival), named(chooser.choice)],
        source: remote?.source ?? source,
        loop,
        trials,
      },
      file: remote?.file,
    };
  }
}
