import type { ReactiveController, ReactiveControllerHost } from "lit";

interface Actions {
  isOn(): boolean;
  turn(steps: number): void;
  togglePlaying(): void;
  leave(): void;
}

const PAGE_KEYS: Record<string, number> = { PageDown: 1, PageUp: -1 };
const ARROW_KEYS: Record<string, number> = { ArrowRight: 1, ArrowLeft: -1 };
/** What a clicker's "blank the screen" button sends. */
const BLANK_KEYS = [".", "b", "B"];
const USES_ARROWS = "input, select, textarea, [role=slider], [role=tab]";
const USES_LETTERS = "input[type=text], select, textarea";

/** The keys of a presentation clicker. The page keys work wherever the focus is. */
export class Clicker implements ReactiveController {
  constructor(
    host: ReactiveControllerHost,
    private readonly actions: Actions,
  ) {
    host.addController(this);
  }

  hostConnected(): void {
    addEventListener("keydown", this.press, { capture: true });
  }

  hostDisconnected(): void {
    removeEventListener("keydown", this.press, { capture: true });
  }

  private readonly press = (event: KeyboardEvent): void => {
    const path = event.composedPath();
    if (!this.actions.isOn() || event.ctrlKey || event.metaKey || event.altKey) return;
    if (path.some((target) => target instanceof HTMLDialogElement)) return;
    const focusIs = (selector: string) => path[0] instanceof Element && path[0].matches(selector);
    const steps = PAGE_KEYS[event.key] ?? (focusIs(USES_ARROWS) ? 0 : ARROW_KEYS[event.key]);
    if (steps) this.actions.turn(steps);
    else if (focusIs(USES_LETTERS)) return;
    else if (BLANK_KEYS.includes(event.key)) this.actions.togglePlaying();
    else if (event.key === "Escape") this.actions.leave();
    else return;
    event.preventDefault();
    event.stopPropagation();
  };
}
