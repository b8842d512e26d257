import { claimContext, type ContextUser, leaveContext } from "../../audio/context.js";
import type { Player, PlayerStatus } from "../../player/player.js";
import type { Notice } from "../../session/notices.js";
import { derived, onChange, tracked } from "../../util/signals.js";
import type { SceneChooser } from "./scene-chooser.js";
import type { Content, HostSound } from "./setup.js";

const needsOf = ({ audio, choices, repeats }: Content): string =>
  JSON.stringify([repeats, typeof audio === "string" && [audio, choices[0].scene.input]]);

/** Stands in for the player until the first click, which is when its code and the audio are fetched. */
export class Playback implements ContextUser {
  @tracked player?: Player;
  @tracked private isWaiting = false;
  private opening?: AbortController;
  private failure?: Notice;
  private input?: HostSound;
  private followingInput?: AbortController;

  constructor(private readonly chooser: SceneChooser) {}

  @derived get status(): PlayerStatus {
    return this.isWaiting ? "loading" : (this.player?.status ?? "paused");
  }

  /** A media element and the widget start and pause together, whichever of them is asked. */
  useInput(input?: HostSound): void {
    if (input === this.input) return;
    this.followingInput?.abort();
    this.close();
    this.input = input;
    if (!(input instanceof HTMLMediaElement)) return;
    const { signal } = (this.followingInput = new AbortController());
    input.addEventListener("play", () => this.status === "paused" && this.play(), { signal });
    input.addEventListener("pause", () => this.pause(), { signal });
    const stop = onChange(
      () => this.status === "paused",
      (isPaused) =>
        isPaused ? input.pause() : input.play().catch((error) => input.error && this.fail(error)),
    );
    signal.addEventListener("abort", stop);
  }

  play(): void {
    if (this.player) return this.player.play();
    if (this.failure) this.chooser.store.notices.dismiss(this.failure);
    try {
      // Now, since the click will be long past when the player arrives.
      claimContext(this);
    } catch (error) {
      return this.fail(error);
    }
    this.isWaiting = true;
    if (!this.opening) void this.open();
  }

  pause(): void {
    this.player?.pause();
    leaveContext(this);
    this.displaced();
  }

  displaced(): void {
    this.isWaiting = false;
  }

  /** Whether what it has fetched would serve other content. */
  outlives(next: Content): boolean {
    return needsOf(next) === needsOf(this.chooser.content);
  }

  /** Frees all that it holds. The next `play` starts afresh. */
  close(): void {
    this.opening?.abort();
    this.player?.dispose();
    this.opening = this.player = undefined;
    this.pause();
  }

  private async open(): Promise<void> {
    const { signal } = (this.opening = new AbortController());
    try {
      const { openPlayer } = await import("./sound.js").catch((cause: unknown) => {
        throw new Error("The player could not be downloaded. Check the connection.", { cause });
      });
      const player = await openPlayer(this.chooser, signal, this.input);
      if (signal.aborted) return player.dispose();
      this.player = player;
      if (this.isWaiting) player.play();
      this.displaced();
    } catch (error) {
      if (!signal.aborted) this.fail(error);
    }
  }

  private fail(error: unknown): void {
    this.close();
    this.failure = {
      level: "error",
      message: error instanceof Error ? error.message : String(error),
      action: { label: "Try again", run: () => this.play() },
    };
    this.chooser.store.notices.add(this.failure);
  }
}
