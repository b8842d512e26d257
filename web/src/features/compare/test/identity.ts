import { isRecord } from "../../../scene/schema.js";
import type { Test } from "./format.js";

export async function sha256(bytes: BufferSource): Promise<string> {
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", bytes));
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

const withSortedKeys = (_key: string, value: unknown): unknown =>
  isRecord(value)
    ? Object.fromEntries(Object.entries(value).toSorted(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/**
 * Changes with any word, scene or audio file of the test, but not with how its text is laid out.
 * Results are pooled by it, so a key that is added to tests or scenes must stay absent by default.
 */
export const hashTest = (test: Test): Promise<string> =>
  sha256(new TextEncoder().encode(JSON.stringify(test, withSortedKeys)));

const SLUG_LENGTH = 40;

/** Text as it may stand in a file's name. It is part of a test's id in results, so it must not change. */
export function slug(text: string): string {
  const plain = text.normalize().toLowerCase();
  const words = plain.match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu) ?? ["test"];
  return Array.from(words.join("-")).slice(0, SLUG_LENGTH).join("");
}
