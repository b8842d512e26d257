import { workers } from "../engine/workers.js";
import { FileError } from "../formats/file-error.js";
import { catalogue } from "../scene/catalogue.js";
import { inPlainWords } from "../scene/plain-words.js";
import { tracked } from "../util/signals.js";
import { type AudioFile, inFormat, openAudioFile } from "./audio-file.js";
import { atPlayerRate, decodeWhole, inMemory, type Recording, SAMPLE_RATE } from "./recording.js";
import type { PlacedStem, SourceChoice } from "./source-choice.js";

/** A source's audio, ready to play. */
export interface Material {
  /** At the player's rate, with its channels in its format's order. */
  recording: Recording;
  /** Whether its end leads into its start. */
  seamless: boolean;
  /** The user's file that it comes from, if any. */
  file?: AudioFile;
}

export type SourceState =
  | { is: "loading" }
  | { is: "ready"; material: Material }
  /** A link names a file that is on its sender's machine. */
  | { is: "missing" }
  | { is: "failed"; message: string };

type FileChoice = Extract<SourceChoice, { kind: "file" }>;
type FileLabel = Pick<File, "name" | "size">;

const fileKey = ({ name, size }: FileLabel): string => `${size} ${name}`;

/** Sources with one key have the same audio, wherever their sounds are placed. */
function keyOf(source: SourceChoice): string {
  switch (source.kind) {
    case "clip":
      return `clip ${source.id}`;
    case "signal":
      return `signal ${source.signal}`;
    case "stems":
      return `stems ${source.stems.map(({ id, underDb = 0 }) => `${id} ${underDb}`).join()}`;
    case "file":
      return `file ${source.format} ${fileKey(source)}`;
  }
}

// Not `new URL` with a variable in it, which webpack takes for a folder to search.
const CLIP_URLS = import.meta.glob<string>("../../assets/clips/*.mp3", {
  query: "?url&no-inline",
  import: "default",
  eager: true,
});

async function fetchClip(name: string): Promise<Float32Array[]> {
  const url = CLIP_URLS[`../../assets/clips/${name}.mp3`];
  if (!url) throw new Error(`There is no sound called "${name}".`);
  const bytes = await fetch(url)
    .then((response) => (response.ok ? response.arrayBuffer() : undefined))
    .catch(() => undefined);
  if (!bytes) throw new Error("The sound could not be downloaded. Check the connection.");
  return decodeWhole(bytes);
}

export async function fetchStem({ id, underDb = 0 }: PlacedStem): Promise<Float32Array> {
  const [samples = new Float32Array()] = await fetchClip(`stem-${id}`);
  const gain = 10 ** (-underDb / 20);
  return samples.map((sample) => gain * sample);
}

export function describeFailure(error: unknown, fileName?: string): string {
  const message = inPlainWords(error instanceof Error ? error.message : String(error));
  return fileName === undefined ? message : `${fileName}: ${message}`;
}

/** Gets the audio of the one source that is wanted now. */
export class SourceLoader {
  @tracked state: SourceState = { is: "loading" };
  @tracked private key?: string;
  private loads = 0;
  /** Every file that was opened, for undo. A File holds no audio in memory. */
  private readonly files = new Map<string, File>();
  private opened?: { file: File; audio: AudioFile };

  get material(): Material | undefined {
    return this.state.is === "ready" ? this.state.material : undefined;
  }

  /** The file that a source names, if it has been opened. */
  fileOf(source: FileLabel): File | undefined {
    return this.files.get(fileKey(source));
  }

  /** Makes a file known by its name and size. Throws, and changes nothing, if it cannot be read. */
  async add(file: File, accept: (audio: AudioFile) => void = () => {}): Promise<AudioFile> {
    const audio = await openAudioFile(file);
    accept(audio);
    this.adopt(file, audio);
    return audio;
  }

  /** The same, for a file that the caller has opened. */
  adopt(file: File, audio: AudioFile): void {
    this.opened?.audio.close?.();
    this.opened = { file, audio };
    this.files.set(fileKey(file), file);
    // A file that has been saved again often has the same name and size.
    if (this.key?.endsWith(fileKey(file))) this.key = undefined;
  }

  /** Called in an effect, it runs again when the source has to be loaded anew. */
  want(source: SourceChoice): void {
    if (keyOf(source) === this.key) return;
    this.key = keyOf(source);
    const load = ++this.loads;
    const settle = (state: SourceState) => {
      if (load === this.loads) this.state = state;
    };
    if (source.kind === "file" && !this.files.has(fileKey(source)))
      return settle({ is: "missing" });
    settle({ is: "loading" });
    const name = source.kind === "file" ? source.name : undefined;
    this.load(source).then(
      (material) => settle({ is: "ready", material }),
      (error: unknown) => settle({ is: "failed", message: describeFailure(error, name) }),
    );
  }

  /** Lets the next `want` try a source that has failed. */
  forgetFailure(): void {
    if (this.state.is === "failed") this.key = undefined;
  }

  dispose(): void {
    this.loads++;
    this.opened?.audio.close?.();
    this.opened = undefined;
    this.files.clear();
    this.state = { is: "loading" };
  }

  private async load(source: SourceChoice): Promise<Material> {
    switch (source.kind) {
      case "clip":
        return { recording: inMemory(await fetchClip(source.id)), seamless: false };
      case "stems": {
        const stems = await Promise.all(source.stems.map(fetchStem));
        return { recording: inMemory(stems), seamless: false };
      }
      case "signal": {
        const samples = await workers.audio.call("testSignal", source.signal, SAMPLE_RATE);
        return { recording: inMemory([samples]), seamless: true };
      }
      case "file":
        return this.loadFile(source);
    }
  }

  private async loadFile(source: FileChoice): Promise<Material> {
    const file = this.files.get(fileKey(source));
    const format = catalogue.formats.find(({ id }) => id === source.format);
    if (!file || !format) throw new FileError(`"${source.format}" is not a known format`);
    if (this.opened?.file !== file) {
      const audio = await openAudioFile(file);
      this.opened?.audio.close?.();
      this.opened = { file, audio };
    }
    const { audio } = this.opened;
    const recording = atPlayerRate(inFormat(audio, format), (...job) =>
      workers.audio.call("resample", ...job),
    );
    return { recording, seamless: false, file: audio };
  }
}
