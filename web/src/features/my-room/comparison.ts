import { css, html, nothing } from "lit";
import { property } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { decoderEntry } from "../../scene/catalogue.js";
import { controls } from "../../ui/controls/controls.js";
import { element } from "../../ui/controls/signal-element.js";
import { rounded } from "../../util/numbers.js";
import { formatFixed, formatNumber } from "../../util/words.js";
import { UNMOVED_METRES } from "./floor-plan.js";
import { type Arrangement, metresApart } from "./placing.js";
import { RoomElement } from "./room-element.js";

/** A bar is full at this shift, or at the largest if that is more. */
const LEAST_FULL_SCALE_DEGREES = 12;

const degrees = (value: number): string => `${formatFixed(value, 1)}°`;

/** Today against the proposal, seat by seat. Choosing a seat sends `ss-seat` with its index. */
@element("ss-room-comparison")
export class Comparison extends RoomElement {
  static override styles = [
    controls,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 10px;
      }
      ul {
        margin: 0;
        padding-left: 18px;
      }
      li + li {
        margin-top: 4px;
      }
      table {
        width: 100%;
        border-collapse: collapse;
        font-variant-numeric: tabular-nums;
      }
      th,
      td {
        padding: 2px 0 2px 12px;
        font-weight: 400;
        text-align: end;
      }
      thead th {
        color: var(--ss-muted);
      }
      tbody {
        border-top: 1px solid var(--ss-line);
      }
      th:first-child {
        padding-left: 0;
        text-align: start;
      }
      .check {
        margin-top: 4px;
        font-weight: 600;
        overflow-wrap: anywhere;
      }
      .which {
        display: grid;
        grid-template-columns: 5.2em minmax(24px, 1fr);
        align-items: center;
        padding-left: 24px;
      }
      svg {
        width: 100%;
        height: 8px;
        fill: var(--ss-line-strong);
      }
      .proposal {
        color: var(--ss-accent);
      }
      .proposal svg {
        fill: currentColor;
      }
      .worse {
        color: var(--ss-warning);
      }
    `,
  ];

  @property({ attribute: false }) declare today: Arrangement;
  @property({ attribute: false }) proposal?: Arrangement;
  @property({ attribute: false }) seat = 0;

  override render() {
    const { today, proposal } = this;
    const means = [...today.seats, ...(proposal?.seats ?? [])].map(({ mean }) => mean);
    const fullScale = Math.max(LEAST_FULL_SCALE_DEGREES, ...means);
    const row = (label: string, { seats }: Arrangement, index: number) => {
      const { centre = NaN, mean = NaN, worst = NaN } = seats[index] ?? {};
      return html`<tr class=${label.toLowerCase()}>
        <th scope="row">
          <span class="which">
            ${label}
            <svg aria-hidden="true">
              <rect width="${(100 * mean) / fullScale || 0}%" height="8" rx="2" />
            </svg>
          </span>
        </th>
        ${[mean, centre, worst].map((value) => html`<td>${Number.isNaN(value) ? "–" : degrees(value)}</td>`)}
      </tr>`;
    };
    return html`
      ${proposal ? this.renderChanges(proposal) : nothing}
      <table aria-label="Image shift at each seat">
        <thead>
          <tr>
            <th scope="col">Image shift</th>
            <th scope="col">Mean</th>
            <th scope="col">Middle</th>
            <th scope="col">Worst</th>
          </tr>
        </thead>
        ${this.model.survey.seats.map(
          ({ name }, index) =>
            html`<tbody>
              <tr>
                <th scope="rowgroup" colspan="4">
                  <label class="check">
                    <input
                      type="radio"
                      name="seat"
                      .checked=${live(index === this.seat)}
                      @change=${() => this.dispatchEvent(new CustomEvent("ss-seat", { detail: index }))}
                    />
                    ${name}
                    ${this.isWorse(index) ? html`<span class="worse">gets worse</span>` : nothing}
                  </label>
                </th>
              </tr>
              ${row("Today", today, index)} ${proposal ? row("Proposal", proposal, index) : nothing}
            </tbody>`,
        )}
      </table>
    `;
  }

  private isWorse(index: number): boolean {
    const [today, proposed] = [this.today.seats[index], this.proposal?.seats[index]];
    return !!today && !!proposed && rounded(proposed.mean, 1) > rounded(today.mean, 1);
  }

  private renderChanges({ speakers, scene, stageChange }: Arrangement) {
    const { survey } = this.model;
    const moves = speakers.flatMap((speaker, index) => {
      const today = survey.speakers[index];
      if (today && metresApart(today, speaker) < UNMOVED_METRES) return [];
      const place = `${this.lengthText(speaker.fromLeft)} from the left wall and ${this.lengthText(speaker.fromFront)} from the front`;
      return today ? `Move ${speaker.name} to ${place}.` : `Add ${speaker.name}, ${place}.`;
    });
    const entry = decoderEntry(scene.decoder.id);
    const settings = entry.parameters.flatMap((parameter) => {
      const value = scene.decoder[parameter.id];
      if (parameter.kind !== "number" || typeof value !== "number") return [];
      return `, with “${parameter.label}” at ${formatNumber(value, 1)}${parameter.unit}`;
    });
    const changes = [
      ...moves,
      ...(JSON.stringify(scene.decoder) === JSON.stringify(survey.decoder)
        ? []
        : [`Use the decoder “${entry.name}”${settings.join("")}.`]),
      ...(survey.delays ? [] : ["Delay the nearer speakers, so that all arrive together."]),
    ];
    return html`<ul aria-label="What to change">
        ${changes.map((change) => html`<li>${change}</li>`)}
      </ul>
      <p class="hint">
        The price: from the main seat, sounds move by ${degrees(stageChange)} from where they are
        today (RMS across the stage).
      </p>`;
  }
}
