import { css, html, nothing } from "lit";
import { property } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import { controls } from "../../ui/controls/controls.js";
import { element } from "../../ui/controls/signal-element.js";
import { rounded } from "../../util/numbers.js";
import { formatFixed } from "../../util/words.js";
import { describeChanges } from "./changes.js";
import type { Arrangement } from "./placing.js";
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
        padding: 2px 0 2px 8px;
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
        grid-template-columns: 4.8em minmax(12px, 1fr);
        align-items: center;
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
      td.width {
        font-weight: 600;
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
      const { centre = NaN, mean = NaN, worst = NaN, width = NaN } = seats[index] ?? {};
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
        <td class="width">${Number.isNaN(width) ? "–" : `${formatFixed(width, 0)}°`}</td>
      </tr>`;
    };
    return html`
      ${proposal ? this.renderChanges(proposal) : nothing}
      <table aria-label="Image shift and stage width at each seat">
        <thead>
          <tr>
            <th scope="col">Image shift</th>
            <th scope="col">Mean</th>
            <th scope="col">Middle</th>
            <th scope="col">Worst</th>
            <th scope="col" class="width">Width</th>
          </tr>
        </thead>
        ${this.model.survey.seats.map(
          ({ name }, index) =>
            html`<tbody>
              <tr>
                <th scope="rowgroup" colspan="5">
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

  private renderChanges(proposal: Arrangement) {
    const changes = describeChanges(this.model.survey, proposal, (metres) =>
      this.lengthText(metres),
    );
    const [before, after] = [this.today, proposal].map(({ seats }) =>
      formatFixed(seats[0]?.width ?? 0, 0),
    );
    return html`<ul aria-label="What to change">
        ${changes.map((change) => html`<li>${change}</li>`)}
      </ul>
      <p class="hint">
        From the main seat, the stage is then ${after}° wide, against ${before}° today.
      </p>`;
  }
}
