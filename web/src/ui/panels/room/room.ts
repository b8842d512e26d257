import { consume } from "@lit/context";
import { html, nothing, svg } from "lit";
import { property, query, state } from "lit/decorators.js";
import { guard } from "lit/directives/guard.js";
import type { Player } from "../../../player/player.js";
import { formatOf } from "../../../scene/catalogue.js";
import { leaning } from "../../../session/tracked-head.js";
import { isCircling, type PlacedSource, placedSources } from "../../../sources/source-choice.js";
import { controls } from "../../controls/controls.js";
import { element } from "../../controls/signal-element.js";
import { Size } from "../../controls/size.js";
import { Meters } from "../shared/meters.js";
import { playerContext, StoreElement } from "../shared/store-element.js";
import { aimHandles, drawAxes } from "./aim.js";
import { Declutter } from "./declutter.js";
import { drawFloor } from "./floor.js";
import { type Beam, GLOW_SHRINK, paintGlow } from "./glow.js";
import { type Handle, Handles } from "./handles.js";
import { Levels } from "./levels.js";
import { gazeHandle, seatHandle } from "./listener.js";
import { sourceHandles } from "./sources.js";
import { speakerLabels } from "./speaker-labels.js";
import { beamOf, silenceOf, speakerHandle, speakerPixel } from "./speakers.js";
import { drawingStyles } from "./styles.js";
import { farthestSpeaker, reachOf, RoomView, translate } from "./view.js";
import { drawWalls, wallsOf, withWalls } from "./walls.js";
import { Zoom } from "./zoom.js";

export type Movable = "speakers" | "listener" | "head" | "sources";

/** More to draw in the room, each as HTML of the room's size. They are called on each render. */
export interface RoomLayers {
  /** Colours the floor, under its rings and scale. */
  floor?(view: RoomView): unknown;
  /** Over the floor and its glow, and under all else. */
  under?(view: RoomView): unknown;
}

/** The speakers, the listener and any placed sounds, from above. Give it a size. */
@element("ss-room")
export class Room extends StoreElement {
  static override styles = [controls, drawingStyles];

  /** Without one, nothing glows. */
  @consume({ context: playerContext, subscribe: true }) @state() player?: Player;
  @property({ attribute: false }) movable: Movable[] = ["speakers", "listener", "head", "sources"];
  @property({ attribute: false }) layers: RoomLayers = {};
  @property({ attribute: false }) showsSources = true;

  protected override readonly followsEveryMove = true;
  private readonly size = new Size(this);
  private readonly zoom = new Zoom(this);
  private readonly handles = new Handles(this);
  private readonly levels = new Levels();
  private dialMetres = 2;
  private beams: Beam[] = [];
  @query(".glow") private glow?: HTMLCanvasElement;

  constructor() {
    super();
    new Declutter(this);
    new Meters(
      this,
      () => this.player,
      (reading) => {
        const levels = this.levels.show(this.renderRoot, this.store, reading);
        if (this.glow) paintGlow(this.glow, this.beams, levels);
        if (isCircling(this.store.session.source)) this.requestUpdate();
      },
    );
  }

  override render() {
    const { width, height } = this.size;
    if (width === 0 || height === 0) return nothing;
    const { store, scene, layers } = this;
    const sources = this.showsSources
      ? (this.player?.placedSources ?? placedSources(store.session.source))
      : [];
    const sourcesSurround =
      sources.some(({ azimuth }) => Math.abs(azimuth) > 90) ||
      (sources.length > 0 && formatOf(scene.input).halfWidth > 90);
    const walls = wallsOf(scene, store.report?.walls);
    const target = withWalls(reachOf(scene, sourcesSurround), walls);
    const reach = this.zoom.follow(target, this.handles.dragging);
    const view = new RoomView(width, height, reach);
    if (!this.handles.dragging) this.dialMetres = farthestSpeaker(scene);
    this.beams = scene.speakers.map((speaker) => beamOf(store, view, speaker));

    return html`
      <svg aria-hidden="true">
        <circle
          class="disc"
          r=${this.dialMetres * view.pixelsPerMetre}
          transform=${translate(view.centre)}
        />
      </svg>
      ${layers.floor && html`<div class="underlay">${layers.floor(view)}</div>`}
      <svg class="backdrop" aria-hidden="true">
        ${guard([width, height, view.pixelsPerMetre, view.centre.top, this.dialMetres], () =>
          drawFloor(view, this.dialMetres),
        )}
      </svg>
      <canvas
        class="glow"
        aria-hidden="true"
        width=${Math.ceil(width / GLOW_SHRINK)}
        height=${Math.ceil(height / GLOW_SHRINK)}
      ></canvas>
      ${layers.under && html`<div class="underlay">${layers.under(view)}</div>`}
      <svg role="group" aria-label="The room, from above">
        ${walls && drawWalls(view, walls, scene)} ${this.drawPaths(view)} ${drawAxes(store, view)}
        ${this.handlesIn(view, sources).map((handle) => this.handles.render(handle))}
      </svg>
      <p id="keys" hidden>
        Arrow keys move it, and Shift makes larger steps. For a speaker, Page Up and Page Down set
        the height, M mutes, S solos and Delete removes.
      </p>
    `;
  }

  private handlesIn(view: RoomView, sources: PlacedSource[]): Handle[] {
    const { store, scene } = this;
    const may = (part: Movable): boolean => this.movable.includes(part);
    const labels = speakerLabels(store, view);
    return [
      ...scene.speakers.map((speaker, index) =>
        speakerHandle(store, view, speaker, index, {
          movable: may("speakers"),
          label: labels[index],
        }),
      ),
      ...(may("speakers") ? aimHandles(store, view) : []),
      seatHandle(scene, view, may("listener")),
      ...(may("head") ? [gazeHandle(scene, view)] : []),
      ...sourceHandles(store.session, view, sources, may("sources")),
    ];
  }

  /** The way from each sounding speaker to the listener. */
  private drawPaths(view: RoomView) {
    const seat = view.toPixel(leaning(this.scene).listener);
    const paths = this.scene.speakers.map((speaker, index) => {
      const { left, top } = speakerPixel(this.store, view, speaker);
      return silenceOf(this.store, index) ? "" : `M${left} ${top}L${seat.left} ${seat.top}`;
    });
    return svg`<path class="path" d=${paths.join("")} />`;
  }
}
