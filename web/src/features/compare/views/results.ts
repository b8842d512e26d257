import { html, nothing } from "lit";
import { state } from "lit/decorators.js";
import { csvFile } from "../../../formats/csv.js";
import { download } from "../../../ui/controls/download.js";
import { switchField } from "../../../ui/controls/fields.js";
import { filePicker, removeButton } from "../../../ui/controls/file-picker.js";
import { icon } from "../../../ui/controls/icons.js";
import { element } from "../../../ui/controls/signal-element.js";
import { request } from "../../../ui/panels/shared/requests.js";
import { PlayerElement } from "../../../ui/panels/shared/store-element.js";
import { onChange } from "../../../util/signals.js";
import { openResults, RESULT_FILE_PREFIX, type ResultFile } from "../open-files.js";
import { counted, type Pool, poolsOf, type Selection, USUAL_SELECTION } from "../results/pool.js";
import { readResults, type SittingResults } from "../results/read.js";
import type { Report } from "../results/report-parts.js";
import { figuresOf, reportOn } from "../results/report.js";
import { tidyTable } from "../results/tidy.js";
import { presentationsOf, type Sitting } from "../sitting/record.js";
import { deleteSitting, storedSittings } from "../sitting/run.js";
import { storageOf } from "../sitting/test-storage.js";
import { slug } from "../test/identity.js";
import { fragmentOf } from "../test/link.js";
import { authorOf } from "./author-state.js";
import { downloadButtons, errorCallout } from "./parts.js";
import "./report.js";
import { compareStyles } from "./styles.js";

/** Files come one at a time, and are analysed together once they stop coming. */
const SETTLE_MS = 100;
/** Holds what is counted of each test, by its pool's key. */
const SELECTIONS_KEY = "result-selections";

/** Whether it holds anything of the user's, which they must be able to delete. */
const isWorthListing = ({ answers, consentedAt, withdrawnAt, test }: Sitting): boolean =>
  !withdrawnAt && (answers.length > 0 || !!consentedAt || test.files.length > 0);

/** The statistics of the result files that were opened, and this browser's own sittings. */
@element("ss-results")
export class Results extends PlayerElement {
  static override styles = compareStyles;

  @state() private files: ResultFile[] = [];
  @state() private analyses: { pool: Pool; report: Report }[] = [];
  @state() private faults: string[] = [];
  @state() private sittings: Sitting[] = [];
  private read: SittingResults[] = [];
  private selections: Record<string, Selection> = {};
  private loads = 0;
  private unwatch?: () => void;
  private timer?: ReturnType<typeof setTimeout>;

  private get storage() {
    return storageOf(this.store);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.unwatch = onChange(
      () => this.storage.lastChange,
      (change) => {
        if (change?.key === SELECTIONS_KEY) return;
        clearTimeout(this.timer);
        this.timer = setTimeout(() => void this.load(), SETTLE_MS);
      },
    );
    void this.load();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.unwatch?.();
  }

  override render() {
    const { files, sittings } = this;
    const keys = [SELECTIONS_KEY, ...files.map(({ key }) => key)];
    const clear = () => keys.forEach((key) => void this.storage.delete(key));
    return html`
      <section class="card">
        <h2 class="heading">Results</h2>
        <p>
          Drop your listeners' files anywhere on this page: our JSON or CSV, or webMUSHRA's CSV.
          Each sitting counts once, and each test gets its own report.
        </p>
        <div class="row wrap">
          ${filePicker("Open result files", (picked) => request(this, "ss-open-files", picked), true)}
          <button ?hidden=${this.analyses.length === 0} @click=${this.saveTidy}>
            ${icon("download")} All answers, as one table
          </button>
          <button ?hidden=${files.length === 0} @click=${clear}>Close all</button>
        </div>
        ${this.faults.map(errorCallout)}
        <details ?hidden=${files.length === 0}>
          <summary>${counted(files.length, "file")} open</summary>
          ${files.map(
            ({ key, name }) =>
              html`<div class="row">
                <span class="grow">${name}</span>
                ${removeButton(name, () => void this.storage.delete(key))}
              </div>`,
          )}
        </details>
      </section>
      ${this.analyses.map(({ pool, report }) => this.renderAnalysis(pool, report))}
      ${
        sittings.length === 0
          ? nothing
          : html`<section class="card">
              <h2>Sittings in this browser</h2>
              <ul class="list">
                ${sittings.map((sitting) => this.renderSitting(sitting))}
              </ul>
            </section>`
      }
    `;
  }

  private saveTidy(): void {
    download("answers.csv", csvFile(tidyTable(this.analyses.map(({ pool }) => pool))));
  }

  private renderAnalysis(pool: Pool, report: Report) {
    const save = () =>
      download(
        `${slug(report.title)}-figures.json`,
        new Blob([JSON.stringify(figuresOf(pool), null, 2)], { type: "application/json" }),
      );
    return html`<section class="card">
      <div class="row spread">
        <div>
          <h2 class="heading">${report.title}</h2>
          <p class="hint">${report.subtitle}</p>
        </div>
        <button @click=${save}>${icon("download")} Figures</button>
      </div>
      ${this.renderSelection(pool)}
      <ss-report .report=${report}></ss-report>
    </section>`;
  }

  private renderSelection({ key, method, trials, ignoredTrials, isScreened }: Pool) {
    const select = (changes: Partial<Selection>) => {
      this.selections = { ...this.selections, [key]: { ignoredTrials, isScreened, ...changes } };
      void this.storage.put(SELECTIONS_KEY, this.selections);
      this.analyse();
    };
    const trialSwitch = (id: string) =>
      switchField({
        label: id,
        value: !ignoredTrials.includes(id),
        onChange: (isCounted) => {
          const others = ignoredTrials.filter((each) => each !== id);
          select({ ignoredTrials: isCounted ? others : [...others, id] });
        },
      });
    return html`<div class="field">
      ${
        method === "mushra"
          ? switchField({
              label: "Post-screening: exclude listeners who misjudge the reference or the anchor",
              value: isScreened,
              onChange: (value) => select({ isScreened: value }),
            })
          : nothing
      }
      <details ?hidden=${trials.length < 2 && ignoredTrials.length === 0}>
        <summary>
          Trials counted: ${trials.length - ignoredTrials.length} of ${trials.length}
        </summary>
        <div class="field" role="group" aria-label="Trials counted">
          <p class="hint">Untick a trial to leave it out, such as one for practice.</p>
          ${trials.map(trialSwitch)}
        </div>
      </details>
    </div>`;
  }

  private renderSitting(sitting: Sitting) {
    const { test, participant, answers, startedAt } = sitting;
    const total = presentationsOf(sitting);
    const name = `${test.title}, ${participant}`;
    const analyse = async () => {
      await openResults(this.store, name, JSON.stringify(sitting));
      this.scrollIntoView();
    };
    const resume = async () => {
      location.hash = `${await fragmentOf(test)}&sitting=${sitting.sittingId}`;
    };
    return html`<li class="field">
      <div class="row">
        <div class="grow">
          <h3>${test.title}</h3>
          <p class="hint">
            ${participant}, ${new Date(startedAt).toLocaleDateString()}, ${answers.length} of
            ${total} answered
          </p>
        </div>
        ${
          answers.length < total && !sitting.stoppedAt
            ? html`<button @click=${resume}>Resume</button>`
            : html`<button @click=${analyse}>Analyse</button>`
        }
        ${removeButton(name, () => void this.forget(sitting))}
      </div>
      ${downloadButtons(sitting)}
    </li>`;
  }

  private async load(): Promise<void> {
    const load = ++this.loads;
    const { selections } = this;
    const [files, stored, sittings] = await Promise.all([
      this.storage.list<ResultFile>(RESULT_FILE_PREFIX),
      this.storage.get<Results["selections"]>(SELECTIONS_KEY),
      storedSittings(this.storage),
    ]);
    if (load !== this.loads) return;
    if (selections === this.selections) this.selections = stored ?? {};
    this.files = files.toSorted((a, b) => a.name.localeCompare(b.name));
    const faults: string[] = [];
    // Another version of Sweetspot may have stored a file that this one cannot read.
    const read = ({ name, text }: ResultFile) => {
      try {
        const sittings = readResults(text);
        if (sittings.length === 0) faults.push(`Left out ${name}: it holds no answers`);
        return sittings;
      } catch (error) {
        faults.push(`Left out ${name}: ${(error as Error).message}`);
        return [];
      }
    };
    this.read = this.files.flatMap(read);
    this.faults = faults;
    this.sittings = sittings.filter(isWorthListing);
    this.analyse();
  }

  private analyse(): void {
    const pools = poolsOf(this.read, (key) => this.selections[key] ?? USUAL_SELECTION);
    this.analyses = pools.map((pool) => ({ pool, report: reportOn(pool) }));
  }

  private async forget(sitting: Sitting): Promise<void> {
    if (!confirm(`Delete the answers of ${sitting.participant} from this browser?`)) return;
    await deleteSitting(this.storage, sitting);
    await authorOf(this.playground).forgetUnusedAudio();
  }
}
