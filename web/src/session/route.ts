// The page's address. Its fragment is `#section?parameters`, which never reaches a server.
import { sessionToLink } from "./link.js";
import type { Session } from "./store.js";

export interface Route {
  section: string;
  parameters: URLSearchParams;
}

/** The playground's section. */
export const HOME = "listen";
/** The first screen, for a visitor who comes with no link. */
export const START = "start";

const INSTRUMENT_KEY = "sweetspot.opens-in-instrument";

/** From now on, a visit with no link opens in the playground. */
export function rememberInstrument(): void {
  try {
    localStorage.setItem(INSTRUMENT_KEY, "true");
  } catch {
    // Without storage, it is one click away each time.
  }
}

/** Back leads to the first screen again, so its entry in the history is marked. */
function sectionWithNoLink(): string {
  try {
    if (history.state !== START && localStorage.getItem(INSTRUMENT_KEY)) return HOME;
    if (history.state !== START) history.replaceState(START, "");
  } catch {
    // Storage is blocked.
  }
  return START;
}

export function currentRoute(): Route {
  // A study's platform may add a query of its own to the end of a link, with a second "?".
  const [section = "", ...query] = location.hash.slice(1).split("?");
  return {
    section: section || sectionWithNoLink(),
    parameters: new URLSearchParams(query.join("&")),
  };
}

export function showPlayground(): void {
  if (currentRoute().section !== HOME) location.hash = HOME;
}

/** The address that opens a session in the playground. */
export async function linkTo(session: Session): Promise<string> {
  const url = new URL(location.href);
  url.hash = `${HOME}?${(await sessionToLink(session)).toString()}`;
  return url.href;
}

/** Whether a link to this host works only on this computer. */
export const isLocalHost = (hostname: string): boolean =>
  /^((.+\.)?localhost|127(\.\d+){3}|0\.0\.0\.0|\[::1\])$/.test(hostname);
