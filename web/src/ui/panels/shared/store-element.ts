// The page and each widget provide a store and a player to all the elements inside them.
import { consume, createContext } from "@lit/context";
import { state } from "lit/decorators.js";
import type { Player, Playground } from "../../../player/player.js";
import type { FullScene } from "../../../scene/types.js";
import type { Store } from "../../../session/store.js";
import { until } from "../../../util/signals.js";
import { SignalElement } from "../../controls/signal-element.js";

export const storeContext = createContext<Store>("sweetspot-store");
/** A widget has none until its first click, and until then holds no `PlayerElement`. */
export const playerContext = createContext<Player>("sweetspot-player");

/** Nobody reads figures faster than this. */
export const DRAG_INTERVAL_MS = 150;

/** An element that shows the store of the page or widget that it stands in. */
export abstract class StoreElement extends SignalElement {
  @consume({ context: storeContext }) store!: Store;

  /**
   * Laying every panel out in each frame of a drag would cost more than drawing the room does. So
   * an element follows a drag made elsewhere only a few times a second, unless it sets this.
   */
  protected readonly followsEveryMove: boolean = false;

  protected get scene(): FullScene {
    return this.store.session.scene;
  }

  protected override scheduleUpdate(): void | Promise<unknown> {
    const mayWait = this.hasUpdated && !this.followsEveryMove && this.store.inGesture;
    if (!mayWait || this.matches(":focus-within")) return super.scheduleUpdate();
    return Promise.race([
      new Promise((resume) => setTimeout(resume, DRAG_INTERVAL_MS)),
      until(() => !this.store.inGesture),
    ]).then(() => super.scheduleUpdate());
  }
}

/** An element that needs the player too. */
export abstract class PlayerElement extends StoreElement {
  @consume({ context: playerContext, subscribe: true }) @state() player!: Player;

  /** A widget takes its player away just before it removes the elements that show it. */
  protected override shouldUpdate(): boolean {
    return this.player !== undefined;
  }

  protected get playground(): Playground {
    return { store: this.store, player: this.player };
  }
}
