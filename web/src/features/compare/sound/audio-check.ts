import { stimuliOf, type Test, type TestFile, type Trial } from "../test/format.js";
import { TrialPreparer } from "./trial-preparer.js";

const UNNOTICED_SECONDS = 0.05;

/** The same for trials that play the same stretch of the same audio. */
function audioKey({ files }: Test, trial: Trial): string {
  const hashOf = (name?: string) => files.find((file) => file.name === name)?.sha256;
  const { source, loop } = trial;
  const played = new Set(
    stimuliOf(trial).map(
      ({ file, scene, feeds }) =>
        file &&
        [hashOf(file), scene?.input, feeds && scene?.speakers]
          .map((each) => JSON.stringify(each))
          .join(),
    ),
  );
  return JSON.stringify([
    source,
    source?.kind === "file" && hashOf(source.name),
    loop,
    [...played],
  ]);
}

/**
 * Finds audio that is missing or silent, and loops that lie past its end. It renders nothing and
 * remembers what has passed, so that it can follow every edit of a design.
 */
export class AudioCheck {
  private readonly endSeconds = new Map<string, number>();

  constructor(private readonly audioOf: (file: TestFile) => Promise<File>) {}

  /** Rejects if a trial cannot play. Otherwise gives a warning for each loop that is cut short. */
  async run(test: Test): Promise<string[]> {
    const preparer = new TrialPreparer(test, this.audioOf);
    const warnings = new Map<string, string>();
    try {
      for (const trial of test.trials) {
        const key = audioKey(test, trial);
        const end = this.endSeconds.get(key) ?? (await preparer.inspect(trial));
        this.endSeconds.set(key, end);
        if (trial.loop && end < trial.loop.endSeconds - UNNOTICED_SECONDS) {
          const name = trial.factors.excerpt ?? trial.id;
          warnings.set(key, `The loop of "${name}" ends with its audio, at ${end.toFixed(1)} s.`);
        }
      }
    } finally {
      preparer.close();
    }
    return [...warnings.values()];
  }
}
