import { ContextProvider } from "@lit/context";
import { css, html, LitElement } from "lit";
import { property } from "lit/decorators.js";
import type { SceneReport } from "../../../engine/types.js";
import { type Session, Store } from "../../../session/store.js";
import { element } from "../../controls/signal-element.js";
import "../room/room.js";
import type { RoomLayers } from "../room/room.js";
import { playerContext, storeContext } from "../shared/store-element.js";

/** The room as it would be with another decoder. It has a store of its own, and no player. */
@element("ss-twin-room")
export class TwinRoom extends LitElement {
  static override styles = css`
    :host {
      display: grid;
    }
  `;

  @property({ attribute: false }) declare session: Session;
  @property({ attribute: false }) declare report: SceneReport;
  @property({ attribute: false }) declare layers: RoomLayers;

  private readonly stores = new ContextProvider(this, { context: storeContext });

  constructor() {
    super();
    new ContextProvider(this, { context: playerContext });
  }

  override willUpdate(): void {
    if (!this.hasUpdated) this.stores.setValue(new Store(this.session));
    const { value: store } = this.stores;
    store.visit(this.session);
    store.accept(this.session.scene, this.report);
  }

  override render() {
    return html`<ss-room .movable=${[]} .layers=${this.layers}></ss-room>`;
  }
}
