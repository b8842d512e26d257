import { html } from "lit";
import { property, state } from "lit/decorators.js";
import { fieldStyles, numberField } from "../../../ui/controls/fields.js";
import { element } from "../../../ui/controls/signal-element.js";
import { StoreElement } from "../../../ui/panels/shared/store-element.js";
import { counted } from "../results/pool.js";
import { SIGNIFICANCE } from "../results/statistics.js";
import { isRated, RESERVED_NAMES, type Test } from "../test/format.js";
import { answersFor, listenersFor, MOST_LISTENERS, POWER } from "../test/planning.js";
import { allPairs, presentationsPerAttribute } from "../test/schedule.js";
import { compareStyles } from "./styles.js";

/** How many tests share the chance of a false finding. */
function pairsIn({ method, trials }: Test): number {
  const names = [
    ...new Set(trials.flatMap(({ conditions }) => conditions.map(({ name }) => name))),
  ];
  if (method === "abx" && trials.some(({ reference }) => reference)) return names.length;
  return Math.max(1, allPairs(method === "mushra" ? [...names, ...RESERVED_NAMES] : names).length);
}

/** Works out how many listeners a test needs in order to show a given difference. */
@element("ss-study-size")
export class StudySize extends StoreElement {
  static override styles = [compareStyles, fieldStyles];

  @property({ attribute: false }) declare test: Test;
  @state() private difference = 10;
  @state() private deviation = 12;
  @state() private percent = 70;

  private get isMeasured(): boolean {
    return isRated(this.test.method) || this.test.method === "localisation";
  }

  private get listeners(): number | undefined {
    const { test } = this;
    const pairs = pairsIn(test);
    const alpha = SIGNIFICANCE / pairs;
    if (this.isMeasured) return listenersFor(this.difference / this.deviation, alpha);
    const answers = answersFor(this.percent / 100, test.method === "abx" ? alpha : alpha / 2);
    return answers && Math.ceil((answers * pairs) / presentationsPerAttribute(test));
  }

  override render() {
    const { store, test, listeners } = this;
    const unit = test.method === "localisation" ? "°" : "";
    const field = (label: string, key: "difference" | "deviation") =>
      numberField(store, {
        label,
        unit,
        value: this[key],
        min: 0.5,
        max: 100,
        step: 1,
        onChange: (value) => (this[key] = value),
      });
    const share = numberField(store, {
      label: test.method === "abx" ? "True rate of right answers" : "True rate of preference",
      unit: "%",
      value: this.percent,
      min: 52,
      max: 99,
      step: 1,
      onChange: (value) => (this.percent = value),
    });
    return html`<div class="field">
      ${this.isMeasured ? [field("Difference to show", "difference"), field("Its standard deviation between listeners", "deviation")] : share}
      <p role="status">
        <strong
          >${listeners ? counted(listeners, "listener") : `Over ${MOST_LISTENERS} listeners`}</strong
        >
        would show that ${100 * POWER}% of the time.
      </p>
      <p class="hint">
        At the 5% level, shared between ${counted(pairsIn(test), "pair")}. Recruit more, for those
        who leave or are screened out.
      </p>
    </div>`;
  }
}
