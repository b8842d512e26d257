import { parseScene } from "../scene/parse.js";
import { DEFAULT_SOURCE, parseLoop, parseSource } from "../sources/source-choice.js";
import { packForLink, unpackFromLink } from "./link-codec.js";
import type { Session } from "./store.js";

const LINK_VERSION = 1;

export async function sessionToLink(session: Session): Promise<URLSearchParams> {
  return new URLSearchParams({ v: String(LINK_VERSION), s: await packForLink(session) });
}

/** Gives nothing if the link holds no session, and throws if it holds a bad one. */
export async function sessionFromLink(link: URLSearchParams): Promise<Session | undefined> {
  const packed = link.get("s");
  if (packed === null) return undefined;
  if (Number(link.get("v")) > LINK_VERSION) {
    throw new Error("It was made by a later version of Sweetspot.");
  }
  return parseSession(await unpackFromLink(packed));
}

/** Throws if the data is no session. */
export function parseSession(data: unknown): Session {
  const { scene, source, loop }: Record<string, unknown> = Object(data);
  return {
    scene: parseScene(scene),
    source: source === undefined ? DEFAULT_SOURCE : parseSource(source),
    loop: loop === undefined ? undefined : parseLoop(loop),
  };
}
