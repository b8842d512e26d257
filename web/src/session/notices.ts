import { action, tracked, watch } from "../util/signals.js";

export interface Notice {
  level: "info" | "warning" | "error";
  message: string;
  action?: { label: string; run: () => void };
  /** Names the cause. A later notice with the same key replaces this one, and `withdraw` ends it. */
  key?: string | object;
  /** A condition on signals. The notice goes as soon as it gives false. */
  holds?: () => boolean;
}

/** The key of any notice that repeats `Store.problem`. */
export const PROBLEM_NOTICE = "problem";

const NOTICES_KEPT = 4;

/** The messages that stand on screen until they are dismissed or their cause has gone. */
export class Notices {
  @tracked private shown: Notice[] = [];
  private readonly stopWatching = new Map<Notice, () => void>();

  /** The oldest first. */
  get all(): readonly Notice[] {
    return this.shown;
  }

  @action add(notice: Notice): void {
    const others = this.shown.filter(
      ({ message, key }) => message !== notice.message && (key === undefined || key !== notice.key),
    );
    this.show([...others, notice].slice(-NOTICES_KEPT));
    const { holds } = notice;
    if (!holds || this.stopWatching.has(notice)) return;
    if (!holds()) return this.dismiss(notice);
    this.stopWatching.set(
      notice,
      watch(holds, (isTrue) => isTrue || this.dismiss(notice)),
    );
  }

  @action dismiss(notice: Notice): void {
    this.show(this.shown.filter((each) => each !== notice));
  }

  /** Ends the notice with this key, if there is one, because its cause has gone. */
  @action withdraw(key: string | object): void {
    const notice = this.shown.find((each) => each.key === key);
    if (notice) this.dismiss(notice);
  }

  /** For when code that is fetched on demand does not arrive. */
  reportFailedDownload(): void {
    this.add({
      level: "error",
      message: "Part of the page could not be downloaded. Check the connection.",
      action: { label: "Reload", run: () => location.reload() },
    });
  }

  private show(notices: Notice[]): void {
    this.shown = notices;
    for (const [notice, stop] of this.stopWatching) {
      if (notices.includes(notice)) continue;
      stop();
      this.stopWatching.delete(notice);
    }
  }
}
