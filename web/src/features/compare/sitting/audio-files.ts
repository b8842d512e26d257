// The user's audio, kept by its contents so that a test never plays another file of the same name.
import { FileError } from "../../../formats/file-error.js";
import { checkBundleSize } from "../test/bundle.js";
import { playedFiles, type Test, type TestFile } from "../test/format.js";
import { sha256 } from "../test/identity.js";
import type { Vault } from "./vault.js";

export const AUDIO_PREFIX = "audio/";

export async function keepAudio(vault: Vault, file: File): Promise<TestFile> {
  checkBundleSize(file.size);
  // A copy, since a picked file stops being readable once it changes on disk.
  const bytes = await file.arrayBuffer();
  const kept = { name: file.name, sha256: await sha256(bytes) };
  await vault.put(AUDIO_PREFIX + kept.sha256, new Blob([bytes]));
  return kept;
}

export async function audioOf(vault: Vault, file: TestFile): Promise<File> {
  const blob = await vault.get<Blob>(AUDIO_PREFIX + file.sha256);
  if (!blob) throw new FileError(`the audio file ${file.name} is not in this browser`);
  return new File([blob], file.name);
}

export async function missingAudio(vault: Vault, test: Test): Promise<TestFile[]> {
  const files = playedFiles(test);
  const blobs = await Promise.all(files.map((file) => vault.get(AUDIO_PREFIX + file.sha256)));
  return files.filter((_, index) => !blobs[index]);
}

export async function forgetAudioExcept(vault: Vault, files: TestFile[]): Promise<void> {
  const wanted = new Set(files.map((file) => AUDIO_PREFIX + file.sha256));
  const unwanted = (await vault.keys(AUDIO_PREFIX)).filter((key) => !wanted.has(key));
  await Promise.all(unwanted.map((key) => vault.delete(key)));
}
