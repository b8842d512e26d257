import { css, html, nothing } from "lit";
import { state } from "lit/decorators.js";
import { workers } from "../../../engine/workers.js";
import { isLocalHost } from "../../../session/route.js";
import "../../../ui/controls/copy-button.js";
import { download } from "../../../ui/controls/download.js";
import { fieldStyles } from "../../../ui/controls/fields.js";
import { filePicker } from "../../../ui/controls/file-picker.js";
import { icon } from "../../../ui/controls/icons.js";
import { Latest } from "../../../ui/controls/latest.js";
import { element } from "../../../ui/controls/signal-element.js";
import { commitTyping } from "../../../ui/controls/typing.js";
import { PlayerElement } from "../../../ui/panels/shared/store-element.js";
import { counted } from "../results/pool.js";
import { AUDIO_PREFIX, audioOf, downloadAudio, missingAudio } from "../sitting/audio-files.js";
import { AudioCheck } from "../sound/audio-check.js";
import { checkScenes } from "../sound/stimulus-parts.js";
import { TrialPreparer } from "../sound/trial-preparer.js";
import { startSitting } from "../start.js";
import { packBundle, testAsText } from "../test/bundle.js";
import { EXCERPT_SECONDS, isRated, type Test } from "../test/format.js";
import { slug } from "../test/identity.js";
import { fragmentOf, testFromLink } from "../test/link.js";
import { minutesFor } from "../test/planning.js";
import { countPresentations } from "../test/schedule.js";
import { crossTemplate } from "../test/template.js";
import { conditionsCard, crossingCard, excerptsCard, fixedTrialsCard } from "./author-sounds.js";
import { authorOf, type AuthorState } from "./author-state.js";
import { equipmentCard, listenerCard, methodCard, remoteCard } from "./author-words.js";
import { errorCallout } from "./parts.js";
import "./study-size.js";
import { compareStyles } from "./styles.js";

const TIRING_MINUTES = 45;

/** A design that can be shared. */
interface Checked {
  test: Test;
  link: string;
  warnings: string[];
}

function warningsOn(test: Test, { storage }: AuthorState): string[] {
  const { method, trials, files, audioUrl, resultsUrl } = test;
  const { usual } = EXCERPT_SECONDS;
  const isLong = trials.some(({ loop }) => loop && loop.endSeconds - loop.startSeconds > usual);
  return [
    isRated(method) && isLong && `ITU-R BS.1534-3 advises excerpts of at most ${usual} s.`,
    minutesFor(test) > TIRING_MINUTES &&
      `A sitting of over ${TIRING_MINUTES} minutes tires listeners. Give each fewer trials.`,
    !!resultsUrl?.startsWith("http:") &&
      !isLocalHost(new URL(resultsUrl).hostname) &&
      "A published page is HTTPS, and browsers will not let it send answers to an http address.",
    files.length > 0 &&
      !audioUrl &&
      "A link cannot carry your audio. Send the file, which does, or publish it with “sweetspot site --test”.",
    files.some(({ sha256 }) => storage.isUnsaved(AUDIO_PREFIX + sha256)) &&
      "This browser will not store your audio, so a reload loses it. Save the file first.",
    isLocalHost(location.hostname) &&
      "This page is on your own computer, so its link works for nobody else. Send the file, or publish the page.",
  ].filter((warning) => warning !== false);
}

/** The designer: a template, checked as it is edited, and the ways to share its test. */
@element("ss-author")
export class Author extends PlayerElement {
  static override styles = [
    compareStyles,
    fieldStyles,
    css`
      input.typed {
        width: 3.6em;
      }
      input.end {
        width: 8em;
      }
      label.row {
        max-width: 100%;
        white-space: nowrap;
      }
      .wrap > .grow {
        flex-basis: 16em;
      }
      .choices {
        margin: 0 -10px;
      }
      .share {
        position: sticky;
        top: 16px;
      }
      @media (min-width: 900px) {
        :host {
          grid-template-columns: minmax(0, 1fr) 300px;
          align-items: start;
        }
      }
    `,
  ];

  /** How far the rendering of every trial of a test has come, or why it failed. */
  @state() private rehearsal?: { test: Test; progress?: string; fault?: string };
  private readonly audio = new AudioCheck((file) => audioOf(this.author.storage, file));
  private readonly checked = new Latest(
    this,
    () => (this.author.isLoaded ? [this.author.template] : undefined),
    () => this.check(),
  );

  private get author(): AuthorState {
    return authorOf(this.playground);
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.author.attempt(this.author.load());
  }

  override render() {
    const { author } = this;
    if (!author.isLoaded) return nothing;
    const sounds = author.template.fixedTrials
      ? [fixedTrialsCard]
      : [conditionsCard, excerptsCard, crossingCard];
    const cards = [methodCard, ...sounds, equipmentCard, listenerCard, remoteCard];
    return html`<div class="stack">${cards.map((card) => card(author))}</div>
      ${this.renderSharing()}`;
  }

  private renderSharing() {
    const { author, checked } = this;
    const { test, warnings = [] } = checked.value ?? {};
    const rehearsal = this.rehearsal?.test === test ? this.rehearsal : undefined;
    const fault = checked.error?.message ?? rehearsal?.fault;
    // A press that comes while an edit is being checked waits for the outcome.
    const isRefused = checked.isCurrent && !!fault;
    const action = (step: (ready: Test) => Promise<void>) => () =>
      author.attempt(this.onScreen().then((ready) => ready && step(ready.test)));
    const link = async () => (await this.onScreen())?.link;
    const startAgain = () =>
      confirm("Discard this design, and start from the scene under Listen?") &&
      author.attempt(author.startAgain());
    const reopen = (file: File) =>
      confirm(`Replace this design with ${file.name}?`) && author.attempt(author.openTest(file));
    return html`<section class="card share">
      <h2>Share</h2>
      <p class="heading" ?hidden=${!test}>${test && counted(countPresentations(test), "trial")}</p>
      <p class="hint" ?hidden=${!test}>
        About ${test && counted(minutesFor(test), "minute")} for each listener
      </p>
      ${errorCallout(fault)}
      <div class="field">
        <button
          class="primary large"
          ?disabled=${isRefused}
          @click=${action((ready) => startSitting(this.store, ready))}
        >
          ${icon("play")} Take the test
        </button>
      </div>
      <div class="row wrap">
        <ss-copy-button label="Copy link" .text=${isRefused ? "" : link}></ss-copy-button>
        <button ?disabled=${isRefused} @click=${action((ready) => this.save(ready))}>
          ${icon("download")} Save file
        </button>
      </div>
      ${warnings.map((warning) => html`<p class="callout warning">${warning}</p>`)}
      <p class="hint">Any change makes another test, whose results are kept apart.</p>
      <div class="row spread">
        <button
          class="link"
          ?disabled=${checked.isCurrent && !test}
          @click=${action((ready) => this.rehearse(ready))}
        >
          Check all the audio
        </button>
        <button class="link" @click=${startAgain}>Start again</button>
      </div>
      <p role="status">${rehearsal?.progress}</p>
      ${
        test &&
        html`<details>
          <summary>How many listeners?</summary>
          <ss-study-size .test=${test}></ss-study-size>
        </details>`
      }
      <div class="row">${filePicker("Open a saved test", ([file]) => file && reopen(file))}</div>
    </section>`;
  }

  /** The design with all that has been typed, once it is checked. Nothing if it has a fault. */
  private async onScreen(): Promise<Checked | undefined> {
    return commitTyping() ? this.checked.current() : undefined;
  }

  /** A test that was opened as JSON has its audio on the web. */
  private async fetchAudio(test: Test): Promise<void> {
    const { storage } = this.author;
    if (!test.audioUrl) return;
    for (const file of await missingAudio(storage, test))
      await downloadAudio(storage, file, new URL(test.audioUrl, location.href));
  }

  private async check(): Promise<Checked> {
    const test = crossTemplate(this.author.template);
    await checkScenes(workers.design, test);
    const fragment = await fragmentOf(test);
    // A test that is too large for a link must not be found out by its listeners.
    await testFromLink(new URLSearchParams(fragment).get("t") ?? "").catch((cause: Error) => {
      throw new Error(`The test is too large. ${cause.message} Split it in two.`, { cause });
    });
    await this.fetchAudio(test);
    const warnings = [...(await this.audio.run(test)), ...warningsOn(test, this.author)];
    return { test, link: new URL(fragment, location.href).href, warnings };
  }

  private async save(test: Test): Promise<void> {
    const name = `${slug(test.title)}.test`;
    if (test.files.length > 0) {
      download(`${name}.zip`, await packBundle(test, (file) => audioOf(this.author.storage, file)));
    } else download(`${name}.json`, new Blob([testAsText(test)], { type: "application/json" }));
  }

  /** Renders every trial, which finds what only the rendering shows, such as a scene that is silent. */
  private async rehearse(test: Test): Promise<void> {
    const preparer = new TrialPreparer(test, (file) => audioOf(this.author.storage, file));
    const isWanted = () => this.isConnected && test === this.checked.value?.test;
    try {
      for (const [index, trial] of test.trials.entries()) {
        this.rehearsal = { test, progress: `Rendering ${index + 1} of ${test.trials.length}…` };
        await preparer.prepare(trial);
        if (!isWanted()) return;
      }
      this.rehearsal = { test, progress: "Every trial renders, at matched loudness." };
    } catch (error) {
      if (isWanted()) this.rehearsal = { test, fault: (error as Error).message };
    } finally {
      preparer.close();
    }
  }
}
