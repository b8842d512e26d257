// What every typed field does: it holds a draft that no render replaces, until that is committed.
import { noChange } from "lit";
import { AsyncDirective, directive, type ElementPart } from "lit/async-directive.js";

/** What a field needs of whoever holds its value. */
export interface FieldOwner {
  notices: {
    add(notice: { key: object; level: "warning"; message: string }): void;
    withdraw(key: object): void;
  };
  /** A slider or an arrow key has been let go. */
  endGesture(): void;
}

export interface Typing {
  /** Names the field in a refusal. */
  label: string;
  /** What the field shows while it holds no draft. */
  shown: string;
  /** Why the text cannot be used, if it cannot. It stays in the field until Enter or Escape. */
  refusal?(text: string): string | undefined;
  take(text: string): void;
  /** Takes the text at each keystroke too, and leaves Ctrl+Z to the browser. */
  isEager?: boolean;
  /** `shown` is a result that may arrive late, so a change in it is no edit by the user. */
  isSuggested?: boolean;
  /** For ↑ and ↓: a number of steps, from the draft if there is one. */
  step?(steps: number, draft?: string): void;
}

const SHIFTED_STEPS = 10;
/** A tap on a button need not move the focus, and a reload never does. */
const COMMITTING_EVENTS = ["pointerdown", "click", "beforeunload", "pagehide", "visibilitychange"];

const drafts = new Set<TypedField>();

/**
 * Call this first in whatever saves, shares or exports, and read the state only afterwards.
 * If it gives false, do not go on: a field holds text that cannot be used, and now has the focus.
 */
export function commitTyping(): boolean {
  const refused = [...drafts].filter((field) => !field.commit());
  refused[0]?.input.focus();
  return refused.length === 0;
}

class TypedField extends AsyncDirective {
  declare input: HTMLInputElement | HTMLTextAreaElement;
  declare private owner: FieldOwner;
  declare private typing: Typing;
  /** Set while there is a draft. It ends the listening to the rest of the page. */
  private draft?: AbortController;
  /** Whether a notice says that this field's text could not be used. */
  private isRefused = false;

  override render(_owner: FieldOwner, _typing: Typing) {
    return noChange;
  }

  override update({ element }: ElementPart, [owner, typing]: [FieldOwner, Typing]) {
    if (!this.input) this.attach(element as HTMLInputElement);
    const isSuperseded = this.isRefused && this.isSupersededBy(typing);
    this.owner = owner;
    this.typing = typing;
    element.toggleAttribute("data-page-undo", !typing.isEager);
    if (isSuperseded) this.revert();
    else if (!this.draft) this.endDraft();
    return noChange;
  }

  /** Gives false if the draft is refused. */
  commit(): boolean {
    if (!this.draft) return true;
    const { typing } = this;
    const text = this.input.value;
    const refusal = typing.refusal?.(text);
    if (refusal) {
      this.isRefused = true;
      this.input.setAttribute("aria-invalid", "true");
      this.owner.notices.add({
        key: this,
        level: "warning",
        message: `${typing.label}: ${refusal}`,
      });
      return false;
    }
    this.revert();
    if (!typing.isEager) typing.take(text);
    return true;
  }

  protected override disconnected(): void {
    // The host may be rendering, and must not be changed until it has finished.
    queueMicrotask(() => {
      if (!this.isRefused) this.commit();
      this.revert();
    });
  }

  /** Refused text gives way when the value is set by other means, or the field is put to another use. */
  private isSupersededBy({ label, shown, isSuggested }: Typing): boolean {
    if (label !== this.typing.label) return true;
    return (
      shown !== this.typing.shown && !isSuggested && !(this.draft && this.input.matches(":focus"))
    );
  }

  private attach(input: HTMLInputElement): void {
    this.input = input;
    input.addEventListener("input", () => this.noteKeystroke());
    input.addEventListener("keydown", (event) => this.handleKey(event));
    for (const type of ["change", "blur"]) input.addEventListener(type, () => this.leave());
  }

  /** A refusal that has been given once is repeated only when it stops something. */
  private leave(): void {
    if (!this.isRefused && this.isConnected) this.commit();
  }

  private noteKeystroke(): void {
    this.clearRefusal();
    if (!this.draft) {
      const { signal } = (this.draft = new AbortController());
      const leave = (event: Event) => event.composedPath().includes(this.input) || this.leave();
      for (const type of COMMITTING_EVENTS)
        addEventListener(type, leave, { capture: true, signal });
      drafts.add(this);
    }
    const { typing, input } = this;
    if (typing.isEager && !typing.refusal?.(input.value)) typing.take(input.value);
  }

  private handleKey(event: KeyboardEvent): void {
    if (event.isComposing) return;
    const { typing, input, draft } = this;
    const direction = { ArrowUp: 1, ArrowDown: -1 }[event.key];
    const isUndo = (event.ctrlKey || event.metaKey) && !event.shiftKey && /^z$/i.test(event.key);
    if (event.key === "Enter" && input instanceof HTMLInputElement) {
      if (this.commit()) return;
      event.preventDefault();
      this.endDraft();
    } else if (draft && !typing.isEager && (isUndo || event.key === "Escape")) {
      event.preventDefault();
      this.revert();
    } else if (direction && typing.step) {
      event.preventDefault();
      const text = draft && !typing.refusal?.(input.value) ? input.value : undefined;
      this.revert();
      typing.step(direction * (event.shiftKey ? SHIFTED_STEPS : 1), text);
    }
  }

  private revert(): void {
    this.endDraft();
    this.clearRefusal();
  }

  private endDraft(): void {
    this.draft?.abort();
    this.draft = undefined;
    drafts.delete(this);
    this.input.removeAttribute("aria-invalid");
    if (this.input.value !== this.typing.shown) this.input.value = this.typing.shown;
  }

  private clearRefusal(): void {
    if (!this.isRefused) return;
    this.isRefused = false;
    this.input.removeAttribute("aria-invalid");
    this.owner.notices.withdraw(this);
  }
}

/** Goes on an `<input>` or a `<textarea>`, in place of `.value` and its listeners. */
export const typed = directive(TypedField);
