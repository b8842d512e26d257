import { workers } from "../../engine/workers.js";
import { asSentence } from "../../scene/plain-words.js";
import type { Session, Store } from "../../session/store.js";
import { StoredValue } from "../../session/stored-value.js";
import type { SourceChoice } from "../../sources/source-choice.js";
import { oncePer } from "../../util/once-per.js";
import { tracked } from "../../util/signals.js";
import { faultIn, withArrangement, withNewNames } from "./placing.js";
import { findBetter, type Outcome } from "./search.js";
import { EXAMPLE, isSameRoom, parseSurvey, type Survey } from "./survey.js";

interface State {
  survey: Survey;
  /** Set once this survey has been searched. */
  outcome?: Outcome;
}

const UNDO_STEPS = 200;

/** The survey, its search and their undo history. It lasts while the user is in other sections. */
export class RoomModel {
  /** From 0 to 1, while a search runs. */
  @tracked progress?: number;
  /** What was last played here, and the source that Listen had then. */
  sound?: Pick<Session, "source" | "loop"> & { inListen: SourceChoice };
  /** The last source that was the user's own choice, and not one of this section's samples. */
  ownSource?: SourceChoice;
  @tracked private state: State;
  private readonly stored: StoredValue<Survey>;
  @tracked private past: State[] = [];
  private gesture?: string;
  private searching?: AbortController;

  static readonly of = oncePer((store: Store) => new RoomModel(store));

  private constructor(private readonly store: Store) {
    this.stored = new StoredValue(store, {
      key: "sweetspot.my-room",
      what: "your measurements",
      parse: parseSurvey,
      follow: (survey) => this.step(this.stateFor(survey), "another tab"),
    });
    this.state = { survey: this.stored.read() ?? EXAMPLE };
  }

  get survey(): Survey {
    return this.state.survey;
  }

  get outcome(): State["outcome"] {
    return this.state.outcome;
  }

  get canUndo(): boolean {
    return this.past.length > 0;
  }

  /** Successive edits with one `gesture` make one undo step, until `endGesture`. */
  edit(changes: Partial<Survey>, gesture?: string): void {
    const survey = { ...this.survey, ...changes };
    if (JSON.stringify(survey) === JSON.stringify(this.survey)) return;
    this.step(this.stateFor(survey), gesture);
    this.stored.write(survey);
  }

  endGesture(): void {
    this.gesture = undefined;
  }

  adoptProposal(): void {
    if (this.outcome?.better) this.edit(withArrangement(this.survey, this.outcome.better));
  }

  undo(): void {
    const state = this.past.at(-1);
    this.past = this.past.slice(0, -1);
    this.endGesture();
    if (!state) return;
    const isEdited = state.survey !== this.survey;
    this.cancel();
    this.show(state);
    if (isEdited) this.stored.write(state.survey);
  }

  async search(): Promise<void> {
    this.cancel();
    const { survey } = this;
    const { signal } = (this.searching = new AbortController());
    const report = (share: number) => {
      signal.throwIfAborted();
      this.progress = share;
    };
    report(0);
    try {
      const outcome = await findBetter(workers.analysis, survey, report);
      if (signal.aborted) return;
      this.step(this.stateFor(this.survey, { survey, outcome }));
      this.cancel();
    } catch (error) {
      if (signal.aborted) return;
      this.cancel();
      const message = `The search failed. ${asSentence((error as Error).message)}`;
      this.store.notices.add({ level: "error", message });
    }
  }

  cancel(): void {
    this.searching?.abort();
    this.searching = this.progress = undefined;
  }

  private step(state: State, gesture?: string): void {
    if (gesture === undefined || gesture !== this.gesture) {
      this.past = [...this.past.slice(1 - UNDO_STEPS), this.state];
    }
    this.gesture = gesture;
    this.show(state);
  }

  /** A proposal outlives a change of names or of the unit, since it would be found again. */
  private stateFor(survey: Survey, { survey: old, outcome }: State = this.state): State {
    if (!outcome || !isSameRoom(survey, old) || faultIn(survey)) return { survey };
    return {
      survey,
      outcome: { ...outcome, better: outcome.better && withNewNames(outcome.better, old, survey) },
    };
  }

  private show(state: State): void {
    const staysSameRoom = isSameRoom(state.survey, this.survey);
    this.state = state;
    if (!staysSameRoom) this.cancel();
  }
}
