// Keys that act from anywhere on the page.
import type { Playground } from "../../../player/player.js";
import type { Store } from "../../../session/store.js";

const TYPING = "input:not([type=radio], [type=checkbox], [type=range]), textarea";
const USES_SPACE = "button, summary, select, a, [type=checkbox], [type=radio]:not(:checked)";

function focusMatches(event: KeyboardEvent, selector: string): boolean {
  const [target] = event.composedPath();
  return target instanceof Element && target.matches(selector);
}

const isClaimed = (event: KeyboardEvent, byFields = TYPING): boolean =>
  event.defaultPrevented ||
  focusMatches(event, byFields) ||
  event.composedPath().some((target) => target instanceof HTMLDialogElement);

/** Whether a key with Ctrl or ⌘ is free for undo and redo. Most fields leave those to the page. */
export const isCommandKey = (event: KeyboardEvent): boolean =>
  (event.ctrlKey || event.metaKey) &&
  !event.altKey &&
  !isClaimed(event, `:is(${TYPING}):not([data-page-undo])`);

/** Whether a key with no modifier is free to be a shortcut. */
export const isPlainKey = (event: KeyboardEvent, store: Store): boolean =>
  !store.editing.shortcutsOff &&
  !(event.ctrlKey || event.metaKey || event.altKey || event.repeat) &&
  !isClaimed(event);

/** Space, O, undo and redo. */
export function handleShortcut(event: KeyboardEvent, { store, player }: Playground): void {
  const key = event.key.toLowerCase();
  const isCommand = isCommandKey(event);
  if (isCommand && key === "z" && !event.shiftKey) store.undo();
  else if (isCommand && (key === "z" || key === "y")) store.redo();
  else if (key === " " && isPlainKey(event, store) && !focusMatches(event, USES_SPACE))
    player.toggle();
  else if (key === "o" && isPlainKey(event, store)) player.toggleOriginal();
  else return;
  event.preventDefault();
}
