// Tests and results that are dropped on the page. Each throws what should follow the file's name.
import { checkTextSize } from "../../formats/text-file.js";
import { parseJsonText } from "../../formats/text.js";
import { isRecord } from "../../scene/schema.js";
import type { Store } from "../../session/store.js";
import { isJsonText, readResults } from "./results/read.js";
import { decodeResults } from "./results/spreadsheets.js";
import { keepAudio } from "./sitting/audio-files.js";
import { storageOf } from "./sitting/test-storage.js";
import { checkBundleSize, unpackBundle } from "./test/bundle.js";
import { type Test, TEST_FORMAT } from "./test/format.js";
import { parseTest } from "./test/parse.js";
import { sha256 } from "./test/identity.js";
import { fragmentOf } from "./test/link.js";

export const RESULT_FILE_PREFIX = "result-file/";

export interface ResultFile {
  key: string;
  name: string;
  text: string;
}

export async function openResults(store: Store, name: string, text: string): Promise<void> {
  readResults(text);
  const key = RESULT_FILE_PREFIX + (await sha256(new TextEncoder().encode(text)));
  await storageOf(store).put<ResultFile>(key, { key, name, text });
  location.hash = "#compare?view=results";
}

/** A CSV file, or a workbook, which is refused by its name. */
export async function openTable(store: Store, file: File): Promise<void> {
  checkTextSize(file.size);
  const bytes = new Uint8Array(await file.arrayBuffer());
  await openResults(store, file.name, decodeResults(file.name, bytes));
}

async function openTest(test: Test): Promise<void> {
  location.hash = await fragmentOf(test);
}

/** A test, or results. */
export function openText(store: Store, name: string, text: string): Promise<void> {
  const value = isJsonText(text) ? parseJsonText(text) : undefined;
  const isTest = isRecord(value) && String(value.format).toLowerCase() === TEST_FORMAT;
  return isTest ? openTest(parseTest(value)) : openResults(store, name, text);
}

export async function openBundle(store: Store, file: File): Promise<void> {
  checkBundleSize(file.size);
  const { test, audio } = await unpackBundle(new Uint8Array(await file.arrayBuffer()));
  for (const each of audio) await keepAudio(storageOf(store), each);
  await openTest(test);
}
