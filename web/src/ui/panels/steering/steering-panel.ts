import { consume } from "@lit/context";
import { css, html } from "lit";
import { state } from "lit/decorators.js";
import type { MeterReading, Steering } from "../../../engine/types.js";
import { workers } from "../../../engine/workers.js";
import type { Player } from "../../../player/player.js";
import { decoderEntry } from "../../../scene/catalogue.js";
import { controls } from "../../controls/controls.js";
import { Latest } from "../../controls/latest.js";
import { element } from "../../controls/signal-element.js";
import { gainCell, matrixStyles, matrixTable } from "../decoder/matrix-table.js";
import { Meters } from "../shared/meters.js";
import { playerContext, StoreElement } from "../shared/store-element.js";
import { bandStyles, drawBands } from "./band-picture.js";
import "./level-plot.js";
import { drawScope, scopeStyles } from "./scope.js";

/** About a second of them. */
const TRAIL_READINGS = 32;

/** A steered decoder at work: its detector, its matrix, and what it does with a lone source. */
@element("ss-steering-panel")
export class SteeringPanel extends StoreElement {
  static override styles = [
    controls,
    matrixStyles,
    scopeStyles,
    bandStyles,
    css`
      :host {
        display: block;
        container-type: inline-size;
      }
      .figures {
        display: grid;
        grid-template-columns: minmax(0, 1fr) minmax(0, 1fr);
        gap: 12px 20px;
        padding: 12px 16px;
      }
      section {
        display: grid;
        grid-template: auto 186px / minmax(0, 1fr);
        gap: 2px;
      }
      .levels {
        grid-column: 1 / -1;
      }
      .by-band {
        grid-column: span 2;
      }
      .scope,
      .bands {
        width: 100%;
        height: 100%;
      }
      table.matrix {
        font-size: 0.75rem;
      }
      .gain {
        padding-block: 1px;
      }
      .matrix caption {
        padding: 0;
      }
      @container (min-width: 620px) {
        .figures {
          grid-template-columns: 190px 150px minmax(0, 1fr);
        }
        .levels {
          grid-column: auto;
        }
      }
    `,
  ];

  @consume({ context: playerContext, subscribe: true }) @state() player?: Player;
  @state() private trail: Steering[] = [];
  @state() private bands: MeterReading["bands"];

  protected override readonly followsEveryMove = true;
  private readonly steady = new Latest(
    this,
    () => {
      const scene = this.store.heardScene;
      return scene && [scene.decoder, scene.speakers];
    },
    async () => {
      const scene = this.store.heardScene;
      return scene && workers.design.call("steeredLevels", scene);
    },
  );

  constructor() {
    super();
    new Meters(
      this,
      () => this.player,
      (reading) => {
        this.bands = reading?.bands;
        this.trail = reading?.steering
          ? [...this.trail, reading.steering].slice(-TRAIL_READINGS)
          : [];
      },
    );
  }

  override render() {
    const decoder = decoderEntry((this.store.heardScene ?? this.scene).decoder.id);
    return html`<div class="figures">
      ${decoder.steersInBands ? this.renderBands() : this.renderMatrix(!decoder.steered)}
      <section class="levels">
        <h2>Level by source direction</h2>
        <ss-level-plot .levels=${this.steady.value}></ss-level-plot>
        <p class="hint" ?hidden=${!this.store.originalDecoder || !this.steady.error}>
          The original passes through no surround matrix.
        </p>
      </section>
    </div>`;
  }

  private renderBands() {
    return html`<section class="by-band">
      <h2>Where each band is going</h2>
      ${this.bands ? drawBands(this.bands) : html`<p class="hint">Start the sound to see it move.</p>`}
    </section>`;
  }

  private renderMatrix(isFixed: boolean) {
    const rows = this.trail.at(-1)?.rows;
    return html`
      <section>
        <h2>Steering</h2>
        ${drawScope(this.trail)}
      </section>
      <section>
        <h2>Matrix, now</h2>
        ${
          rows
            ? matrixTable({
                caption: "",
                label: "The matrix at this moment",
                rows: rows.map(({ name }) => name),
                columns: ["Lt", "Rt"],
                cell: (row, column) => gainCell(rows[row]?.[column === 0 ? "lt" : "rt"] ?? 0, 2),
              })
            : html`<p class="hint">
                ${isFixed ? "This decoder does not steer: its matrix is fixed." : "Start the sound to see it move."}
              </p>`
        }
      </section>
    `;
  }
}
