import { css, html, nothing } from "lit";
import { property } from "lit/decorators.js";
import { live } from "lit/directives/live.js";
import type { FullScene } from "../../scene/types.js";
import type { Session } from "../../session/store.js";
import { controls } from "../../ui/controls/controls.js";
import { Latest } from "../../ui/controls/latest.js";
import { element } from "../../ui/controls/signal-element.js";
import { describeFrequency } from "../../ui/panels/shared/hearing-models.js";
import { isPlainKey } from "../../ui/panels/shared/shortcuts.js";
import { StoreElement } from "../../ui/panels/shared/store-element.js";
import { type Choice, type Readout, type Step, withChoice } from "./lesson/lesson.js";
import { describeSeat, formatMeasure, measure } from "./lesson/measure.js";
import { instruments } from "./lesson/page-instruments.js";

const read = (session: Session, readout: Readout): Promise<string> =>
  measure(instruments, { ...session, scene: { ...session.scene, ...readout.changes } }, readout)
    // A choice may not fit the speakers once they have been dragged.
    .catch(() => NaN)
    .then((value) => formatMeasure(readout.measure, value).replace("straight ", ""));

const OF_ONE_TONE = ["shift", "thetaV", "thetaE", "rV", "rE", "phasiness"];

/** Says so where a column is for another seat than the listener's, or for a frequency of its own. */
function conditionsOf(
  { measure: quantity, changes, frequency }: Readout,
  step: Step,
  { listener }: FullScene,
): string {
  const seat = quantity === "width" ? { x: 0, y: 0 } : changes.listener;
  const isElsewhere = seat && (seat.x !== listener.x || seat.y !== listener.y);
  const mixesTones = step.readouts.some((each) => each.frequency !== step.frequency);
  return [
    isElsewhere && describeSeat(seat),
    (frequency !== step.frequency || (mixesTones && OF_ONE_TONE.includes(quantity))) &&
      describeFrequency(frequency),
  ]
    .filter(Boolean)
    .join(", ");
}

/** A step's choices, each beside what the core predicts for it in the scene on screen. */
@element("ss-lesson-choices")
export class Choices extends StoreElement {
  static override styles = [
    controls,
    css`
      :host {
        position: relative;
        display: block;
        overflow-x: auto;
      }
      table {
        width: 100%;
        border-spacing: 0 2px;
        font-size: 0.9em;
        line-height: 1.25;
      }
      th,
      td {
        padding: 0 8px 0 4px;
        font-variant-numeric: tabular-nums;
        text-align: end;
      }
      td {
        white-space: nowrap;
      }
      thead th {
        padding-bottom: 4px;
        color: var(--ss-muted);
        font-size: 0.88em;
        font-weight: 500;
        vertical-align: bottom;
      }
      thead small {
        display: block;
        font-size: 0.9em;
        font-style: italic;
      }
      tbody th {
        padding: 0;
        font-weight: 550;
        text-align: start;
      }
      tbody tr > * {
        background: var(--ss-sunken);
      }
      tr.chosen > * {
        background: var(--ss-accent-soft);
      }
      tr > :first-child {
        border-radius: var(--ss-radius) 0 0 var(--ss-radius);
      }
      tr > :last-child {
        border-start-end-radius: var(--ss-radius);
        border-end-end-radius: var(--ss-radius);
      }
      .check {
        min-height: 2.6em;
        padding: 4px 0 4px 10px;
      }
      span.check {
        cursor: default;
      }
    `,
  ];

  @property({ attribute: false }) declare step: Step;
  /** Until a prediction has been made. */
  @property({ attribute: false }) hidesValues = false;
  /** On a handout, where nothing is chosen. */
  @property({ type: Boolean }) printed = false;
  private picked?: Choice;

  /** A row for each choice, and a last one for the scene as it is. */
  private readonly table = new Latest(
    this,
    () => [this.step, this.store.session],
    async () => {
      const { step } = this;
      const { session } = this.store;
      const sessions = [...step.choices.map((choice) => withChoice(session, choice)), session];
      const rows = sessions.map((each) =>
        Promise.all(step.readouts.map((readout) => read(each, readout))),
      );
      return { step, rows: await Promise.all(rows) };
    },
  );

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener("keydown", this.chooseByKey);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener("keydown", this.chooseByKey);
  }

  /** Two choices may give one scene, and then the one that was picked counts. */
  private get chosen(): Choice | undefined {
    const { session } = this.store;
    const matches = this.step.choices.filter(
      (choice) => JSON.stringify(withChoice(session, choice)) === JSON.stringify(session),
    );
    return matches.find((choice) => choice === this.picked) ?? matches[0];
  }

  override render() {
    const { step, chosen } = this;
    const rows = this.table.value?.step === step ? this.table.value.rows : [];
    const cells = (row: number) =>
      step.readouts.map(
        (_, column) => html`<td>${this.hidesValues ? "?" : (rows[row]?.[column] ?? "…")}</td>`,
      );
    const hasReadouts = step.readouts.length > 0;
    return html`<table
      aria-label="Choices and predictions"
      data-settled=${this.table.isCurrent}
      @click=${this.chooseByRow}
    >
      <thead ?hidden=${!hasReadouts}>
        <tr>
          <th scope="col"><span class="visually-hidden">Choice</span></th>
          ${step.readouts.map((readout) => html`<th scope="col">${readout.label} <small>${conditionsOf(readout, step, this.scene)}</small></th>`)}
        </tr>
      </thead>
      <tbody>
        ${step.choices.map(
          (choice, index) =>
            html`<tr class=${choice === chosen ? "chosen" : ""}>
              <th scope="row">
                <label class="check">
                  <input
                    type="radio"
                    name="choice"
                    ?hidden=${this.printed}
                    aria-keyshortcuts=${index + 1}
                    .checked=${live(choice === chosen)}
                    @change=${() => this.choose(choice)}
                  />
                  ${choice.label}
                </label>
              </th>
              ${cells(index)}
            </tr>`,
        )}
        ${
          chosen || !hasReadouts
            ? nothing
            : html`<tr class="chosen">
                <th scope="row"><span class="check">As it is now</span></th>
                ${cells(step.choices.length)}
              </tr>`
        }
      </tbody>
    </table>`;
  }

  private choose(choice: Choice): void {
    if (this.printed) return;
    this.picked = choice;
    this.store.update(withChoice(this.store.session, choice));
    this.requestUpdate();
  }

  private chooseByRow({ target }: Event): void {
    if (target instanceof HTMLTableCellElement)
      target.parentElement?.querySelector("input")?.click();
  }

  private readonly chooseByKey = (event: KeyboardEvent): void => {
    const digit = /^Digit([1-9])$/.exec(event.code)?.[1] ?? event.key;
    const choice = this.step.choices[Number(digit) - 1];
    if (!choice || this.printed || !isPlainKey(event, this.store)) return;
    event.preventDefault();
    this.choose(choice);
  };
}
