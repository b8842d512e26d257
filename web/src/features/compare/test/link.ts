import { readText } from "../../../formats/text-file.js";
import { parseJsonText } from "../../../formats/text.js";
import { packForLink, unpackFromLink } from "../../../session/link-codec.js";
import { type Test, TEST_LIMITS, TEST_VERSION } from "./format.js";
import { parseTest } from "./parse.js";

/** The fragment of the address at which a test is taken. It holds no seed, and so no answer. */
export const fragmentOf = async (test: Test): Promise<string> =>
  `#compare?v=${TEST_VERSION}&t=${await packForLink(test)}`;

/** From the fragment's `t`. Throws an error that can be shown as it is. */
export const testFromLink = async (packed: string): Promise<Test> =>
  parseTest(await unpackFromLink(packed));

/** A test on the web, with the folder beside it that holds its audio, as in its ZIP file. */
export async function testFromAddress(given: string): Promise<{ test: Test; folder: URL }> {
  const address = new URL(given, location.href);
  if (!/^https?:$/.test(address.protocol)) throw new Error("its address must be http or https");
  const response = await fetch(address, { credentials: "omit", cache: "no-cache" }).catch(
    (cause: unknown) => {
      throw new Error(`${address.host} cannot be reached`, { cause });
    },
  );
  if (!response.ok) throw new Error(`${address.host} answered ${response.status}`);
  const test = parseTest(parseJsonText(await readText(await response.blob())));
  return { test, folder: new URL("audio/", address) };
}

/** What a link may say of its listener: in its fragment, or in its query, where Prolific puts it. */
export function listenerOfLink(
  fragment: URLSearchParams,
  query: string,
): { participant?: string; turn?: number } {
  const all = [...fragment, ...new URLSearchParams(query)];
  const valueOf = (...names: string[]) =>
    all.find(([name, value]) => names.includes(name.toLowerCase()) && value.trim())?.[1].trim();
  const participant = valueOf("participant", "prolific_pid");
  const number = valueOf("listener");
  if (participant && participant.length > TEST_LIMITS.nameLength) {
    throw new Error(`its participant code is over ${TEST_LIMITS.nameLength} characters long`);
  }
  if (number && !/^[1-9]\d{0,5}$/.test(number))
    throw new Error("its listener must be a number from 1");
  // A placeholder that the platform did not fill in would give every listener the same code.
  const isPlaceholder = /^\{.*\}$/.test(participant ?? "");
  return {
    participant: isPlaceholder ? undefined : participant,
    turn: number ? Number(number) - 1 : undefined,
  };
}
