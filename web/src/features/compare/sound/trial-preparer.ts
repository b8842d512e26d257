import { workers } from "../../../engine/workers.js";
import { formatOf } from "../../../scene/catalogue.js";
import { channelOf } from "../../../scene/speaker-edits.js";
import { type AudioFile, inFormat, openAudioFile } from "../../../sources/audio-file.js";
import { atPlayerRate, type Recording } from "../../../sources/recording.js";
import type { SourceChoice } from "../../../sources/source-choice.js";
import { SourceLoader } from "../../../sources/source-loader.js";
import { until } from "../../../util/signals.js";
import type { Stimulus, Test, TestFile, Trial } from "../test/format.js";
import {
  type Hearing,
  inspectTrial,
  type Library,
  type Prepared,
  prepareTrial,
} from "./prepare.js";

/** The one on screen and the next. */
const TRIALS_KEPT = 2;

/** Throws unless the file has the channels that its stimulus needs. */
function arranged(audio: AudioFile, { scene, feeds }: Stimulus): Recording {
  if (scene && !feeds) return inFormat(audio, formatOf(scene.input));
  const { channelCount } = audio;
  const needed = scene && Math.max(...scene.speakers.map(channelOf));
  if (needed ? channelCount === needed : channelCount <= 2) return audio;
  throw new Error(
    `it has ${channelCount} channels, and ${needed ? `the scene's speakers take ${needed}` : "a file that plays as it is needs one or two"}`,
  );
}

/** Prepares a test's trials one at a time. */
export class TrialPreparer implements Library {
  private readonly kept = new Map<Trial, Promise<Prepared[]>>();
  private readonly loader = new SourceLoader();
  private opened: Recording[] = [];
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly test: Test,
    private readonly audioOf: (file: TestFile) => Promise<File>,
    private readonly hearing: Hearing = { output: test.output ?? "binaural" },
  ) {}

  prepare(trial: Trial): Promise<Prepared[]> {
    const prepared = this.kept.get(trial) ?? this.start(trial);
    this.kept.delete(trial);
    this.kept.set(trial, prepared);
    for (const old of [...this.kept.keys()].slice(0, -TRIALS_KEPT)) this.kept.delete(old);
    return prepared;
  }

  /** As `inspectTrial`. It must not run beside `prepare`. */
  inspect(trial: Trial): Promise<number> {
    return inspectTrial(workers.audio, this, trial).finally(() => this.closeFiles());
  }

  async source(source: SourceChoice): Promise<Recording> {
    const { loader } = this;
    const file = source.kind === "file" ? await this.named(source.name) : undefined;
    if (file) await loader.add(file);
    loader.forgetFailure();
    loader.want(file && source.kind === "file" ? { ...source, size: file.size } : source);
    await until(() => loader.state.is !== "loading");
    const { state } = loader;
    if (state.is === "ready") return state.material.recording;
    throw new Error(state.is === "failed" ? state.message : "its file is missing");
  }

  async file(name: string, stimulus: Stimulus): Promise<Recording> {
    const audio = await openAudioFile(await this.named(name));
    this.opened.push(audio);
    return atPlayerRate(arranged(audio, stimulus), (...job) =>
      workers.audio.call("resample", ...job),
    );
  }

  close(): void {
    this.kept.clear();
    this.loader.dispose();
  }

  private start(trial: Trial): Promise<Prepared[]> {
    const prepared = this.turn.then(() => {
      if (!this.kept.has(trial)) throw new Error("the trial is no longer wanted");
      return prepareTrial(workers.audio, this, trial, this.test.method, this.hearing);
    });
    this.turn = prepared
      .catch(() => this.kept.get(trial) === prepared && this.kept.delete(trial))
      .then(() => this.closeFiles());
    return prepared;
  }

  private closeFiles(): void {
    for (const audio of this.opened.splice(0)) audio.close?.();
  }

  private named(name: string): Promise<File> {
    const file = this.test.files.find((each) => each.name === name);
    return this.audioOf(file ?? { name, sha256: "" });
  }
}
