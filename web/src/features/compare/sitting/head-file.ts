// Import this only on the page: a bundler of the widget must never meet the 5 MB SOFA reader.
import { addHead, workers } from "../../../engine/workers.js";
import type { TestFile } from "../test/format.js";
import { audioOf } from "./audio-files.js";
import type { TestStorage } from "./test-storage.js";

/** By the file's hash. */
const heads = new Map<string, { key: string; warnings: string[] }>();

/** Readies a SOFA file that the storage keeps. It gives the head's `hrtfKey`, or names the file in its error. */
export async function loadHeadFile(storage: TestStorage, file: TestFile) {
  const known = heads.get(file.sha256);
  if (known) return known;
  try {
    const { checkSofaSize, readSofa } = await import("../../../formats/sofa/sofa.js");
    const bytes = await (await audioOf(storage, file)).arrayBuffer();
    checkSofaSize(bytes.byteLength);
    const { measured } = await readSofa(new Uint8Array(bytes));
    const { packed, warnings } = await workers.analysis.call("prepareHrtf", measured);
    const head = { key: addHead(packed), warnings };
    heads.set(file.sha256, head);
    return head;
  } catch (cause) {
    throw new Error(`${file.name}: ${(cause as Error).message}`, { cause });
  }
}
