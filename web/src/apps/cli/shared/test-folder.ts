// A test as a static host holds it: test.json, and its audio in a folder beside that.
import { readFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import {
  checkBundleSize,
  testAsText,
  unpackBundle,
} from "../../../features/compare/test/bundle.js";
import { playedFiles, type Test } from "../../../features/compare/test/format.js";
import { hashTest, sha256, slug } from "../../../features/compare/test/identity.js";
import { parseTest } from "../../../features/compare/test/parse.js";
import { decodeText } from "../../../formats/text-file.js";
import { parseJsonText } from "../../../formats/text.js";
import { quote } from "../../../scene/schema.js";
import { aboutFile } from "./errors.js";
import { readBytes } from "./input-files.js";

export const TEST_OPTION = { value: "FILE", help: "A listening test, as its ZIP or JSON file" };

export interface TestFolder {
  test: Test;
  /** By their paths from the site's root. The test comes last, after all that it needs. */
  files: Map<string, Buffer>;
  /** What follows the site's address in the link for listeners. */
  fragment: string;
}

const ZIP_MARK = "PK";

function requirePlainName(name: string): void {
  if (/[/\\\p{Cc}]|^\.\.?$/u.test(name))
    throw new Error(`${quote(name)} cannot be the name of a file`);
}

async function audioBeside(path: string, test: Test): Promise<File[]> {
  return Promise.all(
    playedFiles(test).map(async ({ name, sha256: hash }) => {
      requirePlainName(name);
      const read = (folder: string) => readFile(join(dirname(path), folder, name));
      const bytes = await read("audio")
        .catch(() => read(""))
        .catch(() => undefined);
      if (!bytes)
        throw new Error(
          `it plays ${name}, which is neither beside it nor in audio/; give the test's ZIP file`,
        );
      if ((await sha256(bytes)) !== hash)
        throw new Error(`${name} is not the file that it was made with`);
      return new File([bytes], name);
    }),
  );
}

async function readTest(path: string): Promise<{ test: Test; audio: File[] }> {
  const bytes = await readBytes(path, checkBundleSize);
  if (String.fromCharCode(...bytes.subarray(0, 2)) === ZIP_MARK) return unpackBundle(bytes);
  const test = parseTest(parseJsonText(decodeText(bytes)));
  return { test, audio: test.audioUrl ? [] : await audioBeside(path, test) };
}

/** `adapt` may change the test, which makes it another. */
export function readTestFolder(path: string, adapt = (test: Test) => test): Promise<TestFolder> {
  return aboutFile(path, async () => {
    const { test: given, audio } = await readTest(path);
    const test = parseTest(adapt(given));
    const folder = `tests/${slug(test.title.replace(/[^\w\s-]/g, ""))}-${(await hashTest(test)).slice(0, 12)}`;
    const files = new Map<string, Buffer>();
    for (const file of audio) {
      requirePlainName(file.name);
      files.set(`${folder}/audio/${file.name}`, Buffer.from(await file.arrayBuffer()));
    }
    files.set(`${folder}/test.json`, Buffer.from(testAsText(test)));
    return { test, files, fragment: `#compare?test=${folder}/test.json` };
  });
}
