import type { Store } from "./store.js";

export interface StoredValueOptions<Value> {
  /** Its key in `localStorage`, where it is kept as JSON. */
  key: string;
  /** For warnings, such as "your measurements". */
  what: string;
  /** Checks what was stored. Throws, with the reason, if that cannot be used. */
  parse(json: unknown): Value;
  /** Hears what another tab has stored. Show it, and do not write it back. */
  follow(value: Value): void;
}

/** Work that the browser keeps. It follows other tabs, and warns for as long as it is not kept. */
export class StoredValue<Value> {
  private readonly listening = new AbortController();
  private isFailing = false;

  constructor(
    private readonly store: Store,
    private readonly options: StoredValueOptions<Value>,
  ) {
    const follow = (): void => {
      const value = this.isFailing ? undefined : this.read();
      if (value !== undefined) options.follow(value);
    };
    const { signal } = this.listening;
    addEventListener("storage", ({ key }) => key === options.key && follow(), { signal });
    // A page that comes back from the browser's history has missed the events meanwhile.
    addEventListener("pageshow", ({ persisted }) => persisted && follow(), { signal });
  }

  /** Gives nothing if nothing is stored or, with a warning, if it cannot be read. */
  read(): Value | undefined {
    const { key, what } = this.options;
    const text = this.storedText();
    try {
      return text === null ? undefined : this.parse(text);
    } catch (error) {
      const reason = error instanceof SyntaxError ? "it is damaged" : (error as Error).message;
      const message = `The stored copy of ${what} cannot be read: ${reason.replace(/\.$/, "")}.`;
      // The element that asked for the value may be rendering.
      queueMicrotask(() => this.store.notices.add({ key, level: "warning", message }));
      return undefined;
    }
  }

  /** Has finished when it returns, so it is safe while the page is closing. */
  write(value: Value): void {
    const { key, what } = this.options;
    try {
      this.setAsideUnreadable();
      localStorage.setItem(key, JSON.stringify(value));
      this.isFailing = false;
      this.store.notices.withdraw(key);
    } catch {
      const message = `This browser will not store ${what}, so a reload loses your changes.`;
      if (!this.isFailing) this.store.notices.add({ key, level: "warning", message });
      this.isFailing = true;
    }
  }

  /** Stops following other tabs. */
  dispose(): void {
    this.listening.abort();
  }

  private parse(text: string): Value {
    return this.options.parse(JSON.parse(text));
  }

  /** Storage that is blocked holds nothing, and the first `write` warns of it. */
  private storedText(): string | null {
    try {
      return localStorage.getItem(this.options.key);
    } catch {
      return null;
    }
  }

  /** What cannot be read may be a later version's, so it is not overwritten. */
  private setAsideUnreadable(): void {
    const text = this.storedText();
    if (text === null) return;
    try {
      this.parse(text);
    } catch {
      localStorage.setItem(`${this.options.key}.unread`, text);
    }
  }
}
