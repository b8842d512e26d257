import { FIRST_DECODER } from "../../scene/default-decoders.js";
import { parseScene } from "../../scene/parse.js";
import { asSentence } from "../../scene/plain-words.js";
import { parseSession, sessionFromLink } from "../../session/link.js";
import { currentRoute, HOME, linkTo } from "../../session/route.js";
import { type Session, Store } from "../../session/store.js";
import { DEFAULT_SOURCE } from "../../sources/source-choice.js";
import { commitTyping } from "../../ui/controls/typing.js";
import { tracked, watch } from "../../util/signals.js";

// Safari throws after 100 changes of address in 30 s, and a turning head would make more.
const WRITE_WINDOW_MS = 30_000;
const WRITE_BURST = 50;
const HURRIED_GAP_MS = 1000;

/** Only the playground's address holds the scene, so the tab keeps it for a reload elsewhere. */
const KEPT_LINK_KEY = "sweetspot.link";

function keepLink(link: string): void {
  try {
    sessionStorage.setItem(KEPT_LINK_KEY, link.slice(link.lastIndexOf("?")));
  } catch {
    // Without storage, Back still leads to the scene.
  }
}

async function keptSession(): Promise<Session | undefined> {
  try {
    return await sessionFromLink(new URLSearchParams(sessionStorage.getItem(KEPT_LINK_KEY) ?? ""));
  } catch {
    return undefined;
  }
}

/**
 * A link takes a moment to make, which a closing page does not have. So the tab also keeps its last
 * session as plain JSON, with the address at which it was left.
 */
const LAST_SESSION_KEY = "sweetspot.last-session";

function keepLastSession(session: Session): void {
  try {
    sessionStorage.setItem(LAST_SESSION_KEY, JSON.stringify({ hash: location.hash, session }));
  } catch {
    // Without storage, the address holds all but the last moment's edit.
  }
}

/** Gives the session once only, and only to a page that is where the last one left off. */
function takeLastSession(): Session | undefined {
  try {
    const { hash, session } = Object(JSON.parse(sessionStorage.getItem(LAST_SESSION_KEY) ?? "{}"));
    sessionStorage.removeItem(LAST_SESSION_KEY);
    // A reload asks for the address as it was at the key press, which may have changed since.
    const [arrival] = performance.getEntriesByType("navigation") as PerformanceNavigationTiming[];
    const isSamePlace = hash === location.hash || arrival?.type === "reload";
    return session && isSamePlace ? parseSession(session) : undefined;
  } catch {
    return undefined;
  }
}

const LINK_NOTICE = "link";

/** Keeps the address bar and the store in step, so that reload, Back and bookmarks work. */
export class Address {
  @tracked route = currentRoute();
  private isWriting = false;
  /** The last fragment that the store has caught up with. */
  private followedHash = location.hash;
  private recentWrites = 0;

  private constructor(
    readonly store: Store,
    private written?: Session,
  ) {
    watch(
      () => store.settledSession,
      () => void this.write(),
    );
    addEventListener("hashchange", () => void this.follow());
    addEventListener("pagehide", () => {
      commitTyping();
      if (this.followedHash === location.hash) keepLastSession(store.ownSession);
    });
    // A page that comes back from the browser's history still has its session.
    addEventListener("pageshow", ({ persisted }) => persisted && takeLastSession());
  }

  /** Makes the store, with the session that the address holds. */
  static async open(): Promise<Address> {
    const { session, fault } = await Address.read();
    const kept = currentRoute().section === HOME ? undefined : await keptSession();
    if (session) keepLink(location.hash);
    const linked = session ?? kept ?? firstSession();
    const last = takeLastSession() ?? linked;
    const isAhead = JSON.stringify(last) !== JSON.stringify(linked);
    const address = new Address(new Store(isAhead ? last : linked), linked);
    if (fault) address.reportFault(fault);
    return address;
  }

  private static async read(): Promise<{ session?: Session; fault?: string }> {
    const { section, parameters } = currentRoute();
    try {
      return section === HOME ? { session: await sessionFromLink(parameters) } : {};
    } catch (error) {
      return { fault: `This link cannot be opened. ${asSentence((error as Error).message)}` };
    }
  }

  /** The notice goes with the bad link, which the next edit or address replaces. */
  private reportFault(message: string): void {
    const { session } = this.store;
    const holds = () => this.store.session === session;
    this.store.notices.add({ key: LINK_NOTICE, level: "error", message, holds });
  }

  private async follow(): Promise<void> {
    const { hash } = location;
    const { session, fault } = await Address.read();
    if (hash !== location.hash) return;
    if (currentRoute().section !== this.route.section) this.store.endVisit();
    this.route = currentRoute();
    this.followedHash = hash;
    this.store.notices.withdraw(LINK_NOTICE);
    if (fault) this.reportFault(fault);
    else if (session) this.store.update(session);
    // An address that nothing was ever written to is that of the first scene.
    else if (hash === "" && this.route.section === HOME)
      this.store.update({ loop: undefined, ...firstSession() });
    else this.written = undefined;
    void this.write();
  }

  private async write(): Promise<void> {
    const { session, inGesture } = this.store;
    if (this.isWriting || inGesture || session === this.written) return;
    if (currentRoute().section !== HOME) return;
    this.isWriting = true;
    this.written = session;
    const { href } = location;
    const link = await linkTo(session);
    keepLink(link);
    if (href === location.href) {
      history.replaceState(null, "", link);
      this.followedHash = location.hash;
    }
    const isHurried = this.recentWrites++ >= WRITE_BURST;
    setTimeout(() => this.recentWrites--, WRITE_WINDOW_MS);
    if (isHurried) await new Promise((resolve) => setTimeout(resolve, HURRIED_GAP_MS));
    this.isWriting = false;
    await this.write();
  }
}

/** What a visitor without a link gets: music, on three speakers, through Gerzon's decoder. */
export const firstSession = (): Session => ({
  source: DEFAULT_SOURCE,
  scene: parseScene({
    version: 1,
    input: "stereo",
    decoder: { id: FIRST_DECODER },
    speakers: "three",
  }),
});
