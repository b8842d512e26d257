// The user's audio, kept by its contents so that a test never plays another file of the same name.
import { FileError } from "../../../formats/file-error.js";
import { checkBundleSize } from "../test/bundle.js";
import { playedFiles, type Test, type TestFile } from "../test/format.js";
import { sha256 } from "../test/identity.js";
import type { TestStorage } from "./test-storage.js";

export const AUDIO_PREFIX = "audio/";

export async function keepAudio(storage: TestStorage, file: File): Promise<TestFile> {
  checkBundleSize(file.size);
  // A copy, since a picked file stops being readable once it changes on disk.
  const bytes = await file.arrayBuffer();
  const kept = { name: file.name, sha256: await sha256(bytes) };
  await storage.put(AUDIO_PREFIX + kept.sha256, new Blob([bytes]));
  return kept;
}

export async function audioOf(storage: TestStorage, file: TestFile): Promise<File> {
  const blob = await storage.get<Blob>(AUDIO_PREFIX + file.sha256);
  if (!blob) throw new FileError(`the audio file ${file.name} is not in this browser`);
  return new File([blob], file.name);
}

export async function missingAudio(storage: TestStorage, test: Test): Promise<TestFile[]> {
  const files = playedFiles(test);
  const blobs = await Promise.all(files.map((file) => storage.get(AUDIO_PREFIX + file.sha256)));
  return files.filter((_, index) => !blobs[index]);
}

export async function forgetAudioExcept(storage: TestStorage, files: TestFile[]): Promise<void> {
  const wanted = new Set(files.map((file) => AUDIO_PREFIX + file.sha256));
  const unwanted = (await storage.keys(AUDIO_PREFIX)).filter((key) => !wanted.has(key));
  await Promise.all(unwanted.map((key) => storage.delete(key)));
}

/** Keeps a file from a folder on the web, if it is the very one that the test was made with. */
export async function downloadAudio(
  storage: TestStorage,
  file: TestFile,
  folder: URL,
): Promise<void> {
  const address = new URL(folder);
  address.pathname = `${address.pathname.replace(/\/$/, "")}/${encodeURIComponent(file.name)}`;
  const fail = (reason: string) =>
    new FileError(`${file.name} could not be fetched from ${address.host}: ${reason}`);
  const unreachable = () => {
    throw fail("check the connection, and that the host allows other origins");
  };
  const response = await fetch(address, { credentials: "omit", cache: "no-cache" }).catch(
    unreachable,
  );
  if (!response.ok) throw fail(`it answered ${response.status}`);
  const bytes = await response.arrayBuffer().catch(unreachable);
  if ((await sha256(bytes)) !== file.sha256)
    throw fail("it is not the file that the test was made with");
  await storage.put(AUDIO_PREFIX + file.sha256, new Blob([bytes]));
}
