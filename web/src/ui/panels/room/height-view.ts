import { consume } from "@lit/context";
import { css, html, nothing, svg, type SVGTemplateResult } from "lit";
import { property, state } from "lit/decorators.js";
import type { Placement } from "../../../engine/types.js";
import type { Player } from "../../../player/player.js";
import { moveSpeaker } from "../../../scene/speaker-edits.js";
import type { FullSpeaker } from "../../../scene/types.js";
import { isCircling, placedSources } from "../../../sources/source-choice.js";
import { clamp, wrapDegrees } from "../../../util/numbers.js";
import { formatNumber, shortened } from "../../../util/words.js";
import { controls } from "../../controls/controls.js";
import { element } from "../../controls/signal-element.js";
import { Size } from "../../controls/size.js";
import { toneStyles } from "../shared/scales.js";
import { Meters } from "../shared/meters.js";
import { playerContext, StoreElement } from "../shared/store-element.js";
import { type Handle, Handles } from "./handles.js";
import { beside, placeLabels, squareAt } from "./labels.js";
import { Levels } from "./levels.js";
import { placeSource, sourceBasics } from "./sources.js";
import { speakerBasics } from "./speakers.js";
import { drawingStyles } from "./styles.js";
import { type Pixel, translate } from "./view.js";

const MARGIN = { left: 46, right: 24, top: 16, bottom: 30 };
const SNAP_DEGREES = 3;
const BODY_PIXELS = 10;
/** Above, below, right and left. */
const LABEL_SIDES = [
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
] as const;
const BEARINGS = [
  [180, "behind"],
  [90, "left"],
  [0, "front"],
  [-90, "right"],
  [-180, "behind"],
] as const;
const ELEVATIONS = [90, 45, 0, -45, -90];

/** Every direction from the centre, unrolled like a world map, so that nothing hides another. */
@element("ss-height-view")
export class HeightView extends StoreElement {
  static override styles = [
    controls,
    drawingStyles,
    toneStyles,
    css`
      .level {
        stroke-width: 2.5;
      }
      .name {
        font-size: 11px;
      }
      .floor path {
        fill: currentColor;
        shape-rendering: crispEdges;
        forced-color-adjust: none;
      }
    `,
  ];

  @consume({ context: playerContext, subscribe: true }) @state() player?: Player;
  /** Drawn under the grid, with the azimuth as x and the elevation as y. */
  @property({ attribute: false }) floor?: SVGTemplateResult[];

  protected override readonly followsEveryMove = true;
  private readonly size = new Size(this);
  private readonly handles = new Handles(this);
  private readonly levels = new Levels();

  constructor() {
    super();
    new Meters(
      this,
      () => this.player,
      (reading) => {
        this.levels.show(this.renderRoot, this.store, reading);
        if (isCircling(this.store.session.source)) this.requestUpdate();
      },
    );
  }

  override render() {
    if (this.size.width === 0) return nothing;
    const labels = this.speakerLabels();
    const handles = [
      ...this.scene.speakers.map((speaker, index) =>
        this.speakerHandle(speaker, index, labels[index]),
      ),
      ...this.sourceHandles(),
    ];
    return html`
      <svg role="group" aria-label="Height, all round the listener">
        ${this.drawGrid()} ${handles.map((handle) => this.handles.render(handle))}
      </svg>
      <p id="keys" hidden>Arrow keys move it, and Shift makes larger steps.</p>
    `;
  }

  private get plot(): { width: number; height: number } {
    return {
      width: this.size.width - MARGIN.left - MARGIN.right,
      height: this.size.height - MARGIN.top - MARGIN.bottom,
    };
  }

  private toPixel({ azimuth, elevation = 0 }: Placement): Pixel {
    return {
      left: MARGIN.left + ((180 - azimuth) / 360) * this.plot.width,
      top: MARGIN.top + ((90 - elevation) / 180) * this.plot.height,
    };
  }

  private toDirection({ left, top }: Pixel): Required<Placement> {
    const snapped = (degrees: number, limit: number): number =>
      Math.abs(degrees) < SNAP_DEGREES
        ? 0
        : clamp(Math.round(degrees), { min: -limit, max: limit });
    return {
      azimuth: snapped(180 - ((left - MARGIN.left) / this.plot.width) * 360, 180),
      elevation: snapped(90 - ((top - MARGIN.top) / this.plot.height) * 180, 90),
    };
  }

  private drawGrid() {
    const { width, height } = this.plot;
    return svg`<g aria-hidden="true">
      <rect class="disc" x=${MARGIN.left} y=${MARGIN.top} width=${width} height=${height} />
      <g class="floor" transform="${translate(this.toPixel({ azimuth: 0 }))} scale(${-width / 360} ${-height / 180})">${this.floor}</g>
      ${BEARINGS.map(([azimuth, name]) => {
        const { left } = this.toPixel({ azimuth });
        return svg`<path class="grid" d="M${left} ${MARGIN.top}v${height}" />
          <text x=${left} y=${MARGIN.top + height + 17}>${name}</text>`;
      })}
      ${ELEVATIONS.map((elevation) => {
        const { top } = this.toPixel({ azimuth: 0, elevation });
        return svg`<path class=${elevation ? "grid" : "ticks"} d="M${MARGIN.left} ${top}h${width}" />
          <text class="scale" x=${MARGIN.left - 14} y=${top + 3}>${formatNumber(elevation)}°</text>`;
      })}
    </g>`;
  }

  private speakerLabels(): SVGTemplateResult[] {
    const labels = this.scene.speakers.map((speaker) => {
      const name = shortened(speaker.name, 8);
      const at = this.toPixel({ ...speaker, azimuth: wrapDegrees(speaker.azimuth) });
      const size = { halfWidth: 3.6 * name.length, halfHeight: 6 };
      const places = LABEL_SIDES.map(([left, top]) =>
        beside(at, BODY_PIXELS + 2, { left, top }, size),
      );
      return { name, at, places, ...size };
    });
    const placed = placeLabels(
      labels,
      labels.map(({ at }) => squareAt(at, BODY_PIXELS)),
      this.size,
    );
    return labels.map(({ name, at, places: [first = at] }, index) => {
      const { left, top } = placed[index] ?? first;
      return svg`<g class="label ${placed[index] ? "" : "crowded"}">
        <text class="name" x=${left - at.left} y=${top - at.top + 4}>${name}</text>
      </g>`;
    });
  }

  private speakerHandle(speaker: FullSpeaker, index: number, label?: SVGTemplateResult): Handle {
    const { mirror } = this.store.editing;
    const basics = speakerBasics(this.store, speaker, index);
    return {
      ...basics,
      label: `Height of ${speaker.name}`,
      value: { ...basics.value, now: speaker.elevation, min: -90, max: 90 },
      at: this.toPixel({ ...speaker, azimuth: wrapDegrees(speaker.azimuth) }),
      movable: true,
      shape: svg`
        <circle class="target" r="16" />
        <circle class="focus" r="15" />
        <circle class="body" r="10" />
        <circle class="level" r="10" pathLength="1" stroke-dasharray="0 1" transform="rotate(90)" />
        <circle class="cabinet" r="3" />
        ${label}`,
      drag: (to, start) => ({
        scene: moveSpeaker(start.scene, index, this.toDirection(to), mirror),
      }),
      nudge: ({ left, forward, up }) => {
        const to = { azimuth: speaker.azimuth + left, elevation: speaker.elevation + forward + up };
        return { scene: moveSpeaker(this.scene, index, to, mirror) };
      },
    };
  }

  private sourceHandles(): Handle[] {
    const { session } = this.store;
    const sources = this.player?.placedSources ?? placedSources(session.source);
    return sources.map((source, index) => {
      const basics = sourceBasics(session, source, index, "below");
      return {
        ...basics,
        // It hangs from its direction, so that a speaker in the same one can still be reached.
        shape: svg`<path class="wave" d="M0 0v18" /><g transform="translate(0 26) scale(0.85)">${basics.shape}</g>`,
        label: `Height of ${source.name}`,
        at: this.toPixel(source),
        movable: true,
        drag: (to, start) => placeSource(start, index, this.toDirection(to)),
      };
    });
  }
}
