interface Call<Scene> {
  scene: Scene;
  settleAs(outcome: Promise<unknown>): void;
}

/**
 * Plays the newest of the scenes that it is given, one at a time. Those that were overtaken while
 * they waited are only checked, so that a bad one still rejects.
 */
export class SceneQueue<Scene> {
  readonly #waiting: Call<Scene>[] = [];
  #work = Promise.resolve();

  /** Both reject for a scene that cannot play. `check` is the quicker. */
  constructor(
    private readonly check: (scene: Scene) => Promise<unknown>,
    private readonly play: (scene: Scene) => Promise<unknown>,
  ) {}

  /** Calls settle in the order in which they were made. */
  async add(scene: Scene): Promise<void> {
    await new Promise((settleAs) => {
      const isFirstToWait = this.#waiting.push({ scene, settleAs }) === 1;
      if (isFirstToWait) this.#work = this.#work.then(() => this.#serve(this.#waiting.splice(0)));
    });
  }

  async #serve(calls: Call<Scene>[]): Promise<void> {
    const scenes = calls.map(({ scene }) => scene);
    // The newest is sent first, so that the sound does not wait for the checks.
    const played = scenes.splice(-1).map((scene) => this.play(scene));
    const outcomes = [...scenes.map((scene) => this.check(scene)), ...played];
    const isGood = (await Promise.allSettled(outcomes)).map(({ status }) => status === "fulfilled");

    const lastGood = isGood.at(-1) ? undefined : scenes[isGood.lastIndexOf(true)];
    if (lastGood) await this.play(lastGood).catch(() => undefined);
    outcomes.forEach((outcome, index) => calls[index]?.settleAs(outcome));
  }
}
