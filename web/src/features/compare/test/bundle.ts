// A test and the user's audio in one file: a ZIP of test.json and audio/<name>.
import { unzipSync, zipSync } from "fflate";
import { FileError } from "../../../formats/file-error.js";
import { decodeText } from "../../../formats/text-file.js";
import { parseJsonText } from "../../../formats/text.js";
import type { Test, TestFile } from "./format.js";
import { parseTest } from "./parse.js";
import { sha256 } from "./identity.js";

type Bytes = Uint8Array<ArrayBuffer>;

const MAX_BUNDLE_BYTES = 2 ** 30;
const TEST_ENTRY = "test.json";

export function checkBundleSize(bytes: number): void {
  if (bytes > MAX_BUNDLE_BYTES) throw new FileError("a test and its audio may come to 1 GiB");
}

export const testAsText = (test: Test): string => `${JSON.stringify(test, null, 2)}\n`;

export async function packBundle(
  test: Test,
  audioOf: (file: TestFile) => Promise<Blob>,
): Promise<Blob> {
  const entries: Record<string, Uint8Array> = {
    [TEST_ENTRY]: new TextEncoder().encode(testAsText(test)),
  };
  let size = 0;
  for (const file of test.files) {
    const audio = await audioOf(file);
    checkBundleSize((size += audio.size));
    entries[`audio/${file.name}`] = new Uint8Array(await audio.arrayBuffer());
  }
  const zipped = zipSync(entries, { level: 0 }) as Bytes;
  return new Blob([zipped], { type: "application/zip" });
}

function unzip(bytes: Uint8Array): [path: string, data: Bytes][] {
  let size = 0;
  const filter = ({ originalSize = 0 }) => {
    checkBundleSize((size += originalSize));
    return true;
  };
  try {
    return Object.entries(unzipSync(bytes, { filter }) as Record<string, Bytes>);
  } catch (error) {
    if (error instanceof FileError) throw error;
    throw new FileError("it is not a ZIP file, or it was cut short");
  }
}

/** Audio is found by its contents, since folders and names change when people pack a file again. */
export async function unpackBundle(bytes: Uint8Array): Promise<{ test: Test; audio: File[] }> {
  const entries = unzip(bytes);
  const [, text] = entries.find(([path]) => path.split(/[/\\]/).at(-1) === TEST_ENTRY) ?? [];
  if (!text)
    throw new FileError(
      `it holds no ${TEST_ENTRY}, so it is a ZIP archive but not a listening test; unpack it, and open the files inside`,
    );
  const test = parseTest(parseJsonText(decodeText(text)));
  const byHash = new Map<string, Bytes>();
  for (const [, data] of entries) byHash.set(await sha256(data), data);
  const audio = test.files.map((file) => {
    const data = byHash.get(file.sha256);
    if (!data) throw new FileError(`it lacks the ${file.name} that the test was made with`);
    return new File([data], file.name);
  });
  return { test, audio };
}
