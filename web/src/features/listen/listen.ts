import { css, html, nothing } from "lit";
import { query } from "lit/decorators.js";
import { controls } from "../../ui/controls/controls.js";
import { icon } from "../../ui/controls/icons.js";
import { element } from "../../ui/controls/signal-element.js";
import "../../ui/controls/tabs.js";
import type { Tabs } from "../../ui/controls/tabs.js";
import { commitTyping } from "../../ui/controls/typing.js";
import "../../ui/panels/decoder/decoder-list.js";
import type { DecoderList } from "../../ui/panels/decoder/decoder-list.js";
import "../../ui/panels/scene-status/problem.js";
import { request } from "../../ui/panels/shared/requests.js";
import { isPlainKey } from "../../ui/panels/shared/shortcuts.js";
import { StoreElement } from "../../ui/panels/shared/store-element.js";
import "../../ui/panels/source/source-panel.js";
import { derived } from "../../util/signals.js";
import { inspectorTabs, SETUP_TABS } from "./panels.js";
import "./room-area.js";

/** The playground: the room, between what is played and how it is decoded. */
@element("ss-listen")
export class Listen extends StoreElement {
  static override styles = [
    controls,
    css`
      :host {
        display: grid;
        grid-template: "room" auto "decoder" auto "setup" auto / minmax(0, 1fr);
      }
      ss-room-area {
        grid-area: room;
      }
      section {
        /* Here and round the room, so that a drag does not walk these again as it paints. */
        contain: content;
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        align-content: start;
        gap: 14px;
        padding: 16px;
        border: solid var(--ss-line);
        border-width: 1px 0 0;
        background: var(--ss-surface);
      }
      .setup {
        grid-area: setup;
      }
      .decoder {
        grid-area: decoder;
      }
      .heading {
        justify-content: space-between;
        margin: -8px 0 -4px;
      }
      ss-decoder-list {
        margin: -6px -6px -4px;
      }
      ss-decoder-list ss-problem {
        margin: 4px 0 6px;
      }
      @media (min-width: 680px) {
        :host {
          grid-template: "room room" auto "setup decoder" 1fr / 1fr 1fr;
        }
        .decoder {
          border-left-width: 1px;
        }
      }
      @media (min-width: 1040px) and (min-height: 520px) {
        :host {
          --side: clamp(292px, 22vw, 380px);
          grid-template: "setup room decoder" minmax(0, 1fr) / var(--side) minmax(0, 1fr) var(
              --side
            );
        }
        section {
          border-top: 0;
          overflow-y: auto;
          scrollbar-width: thin;
        }
        .setup {
          border-right-width: 1px;
        }
      }
    `,
  ];

  @query("ss-decoder-list") private decoderList?: DecoderList;
  @query("#inspector") private inspector?: Tabs;

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener("keydown", this.chooseByKey);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener("keydown", this.chooseByKey);
  }

  /** A problem is shown where it arose: under a newly chosen decoder, or else in the room. */
  @derived private get decoderIsAtFault(): boolean {
    const { problem, goodScene } = this.store;
    return !!problem && goodScene?.decoder.id !== this.scene.decoder.id;
  }

  override render() {
    const { decoderIsAtFault } = this;
    const problem = html`<ss-problem></ss-problem>`;
    return html`
      <ss-room-area>${decoderIsAtFault ? nothing : problem}</ss-room-area>
      <section class="decoder" aria-labelledby="decoder">
        <div class="row heading">
          <h2 id="decoder">Decoder</h2>
          <button
            title="Can you tell this from what you heard before, or from two speakers of the same width?"
            @click=${this.testBlind}
          >
            ${icon("headphones")} Blind test
          </button>
        </div>
        <ss-decoder-list>${decoderIsAtFault ? problem : nothing}</ss-decoder-list>
        <ss-tabs
          id="inspector"
          label="About the decoder"
          .tabs=${inspectorTabs(this.store.via)}
          @ss-edit-matrix=${this.showControls}
        ></ss-tabs>
      </section>
      <section class="setup" aria-label="Source, speakers and room">
        <ss-source-panel></ss-source-panel>
        <ss-tabs label="Set-up" .tabs=${SETUP_TABS}></ss-tabs>
      </section>
    `;
  }

  private testBlind(): void {
    if (commitTyping()) request(this, "ss-blind-test", {});
  }

  private showControls(): void {
    this.inspector?.show("controls");
  }

  private readonly chooseByKey = (event: KeyboardEvent): void => {
    // By the key's place, since some keyboards need Shift for digits.
    const digit = /^Digit(\d)$/.exec(event.code)?.[1] ?? /^\d$/.exec(event.key)?.[0];
    if (!digit || !isPlainKey(event, this.store)) return;
    event.preventDefault();
    this.decoderList?.chooseByKey(digit);
  };
}
