import {
  channelWarnings,
  describeChannels,
  mayBeAssumed,
  namesItsSpeakers,
  possibleFormats,
} from "../formats/audio/channel-order.js";
import { FileError } from "../formats/file-error.js";
import { catalogue, type Format, formatOf } from "../scene/catalogue.js";
import { chooseSource } from "../session/choose-source.js";
import type { Store } from "../session/store.js";
import { type AudioFile, TooLongError } from "../sources/audio-file.js";
import type { Loop, SourceChoice } from "../sources/source-choice.js";
import { describeFailure, type SourceLoader } from "../sources/source-loader.js";
import { tracked } from "../util/signals.js";
import type { HeadChoice } from "./head-choice.js";

/** A file that waits for the user to say what its channels are. */
export interface FormatQuestion {
  fileName: string;
  formats: Format[];
  /** With no format, the file is not opened. */
  answer(format?: string): void;
}

export const formatsOf = (audio: AudioFile): Format[] => possibleFormats(audio, catalogue.formats);

const isSofaFile = ({ name }: File): boolean => /\.sofa$/i.test(name);

/** Four channels may be AmbiX, FuMa or speaker feeds, and most files do not say which. Nor is FuMa guessed. */
const isAmbiguous = (audio: AudioFile): boolean =>
  audio.channelCount === 4
    ? !audio.bFormat && !namesItsSpeakers(audio)
    : !formatsOf(audio).some((format) => mayBeAssumed(audio, format));

export function checkChannels(audio: AudioFile): void {
  if (formatsOf(audio).length > 0) return;
  throw new FileError(
    `it has ${describeChannels(audio)}, which fit none of the formats; Ambisonics has 4, 9, 16, 25, 36, 49 or 64, and speaker feeds can be mixed down, as with ffmpeg -i FILE -ac 6 out.wav`,
  );
}

/** The scene's own input, unless the file's marks point to another. */
function likeliestFormat(audio: AudioFile, input: string): string | undefined {
  const formats = formatsOf(audio);
  const first = formats.find((format) => mayBeAssumed(audio, format));
  const own = formats.find(({ id, order }) => id === input && order >= (first?.order ?? 0));
  const isOpen = own?.kind === "field" ? !namesItsSpeakers(audio) : audio.positions.length === 0;
  return (own && isOpen && mayBeAssumed(audio, own) ? own : first)?.id;
}

/** Says what is amiss with a file, for as long as it is the source in that format. */
export function warnOfFile(store: Store, source: SourceChoice, audio: AudioFile): void {
  if (source.kind !== "file") return;
  const holds = () => JSON.stringify(store.session.source) === JSON.stringify(source);
  for (const warning of [...audio.warnings, ...channelWarnings(audio, formatOf(source.format))]) {
    store.notices.add({ level: "warning", message: `${source.name}: ${warning}`, holds });
  }
}

/** Without its extension, or the "(1)" that a second download gets. */
const titleOf = (fileName: string): string =>
  fileName
    .normalize()
    .toLowerCase()
    .replace(/( ?\(\d+\))?\.[^.]*$/, "");

/** Makes a user's audio the source, and a SOFA file the head. A refusal changes nothing. */
export class FileOpener {
  @tracked question?: FormatQuestion;
  private newest?: File;

  constructor(
    private readonly store: Store,
    private readonly sources: SourceLoader,
    private readonly head: HeadChoice,
  ) {}

  async open(files: File[]): Promise<void> {
    const sofa = files.find(isSofaFile);
    const [audio, ...others] = files.filter((file) => !isSofaFile(file));
    if (sofa) await this.head.open(sofa);
    if (!audio) return;
    if (others.length > 0) {
      const message = `Only one file can be the source, so ${audio.name} is opened.`;
      this.store.notices.add({ level: "info", message });
    }
    await this.openAudio(audio).catch((error: unknown) => this.refuse(audio, error));
  }

  private refuse(file: File, error: unknown): void {
    const action = error instanceof TooLongError ? this.excerptOffer(file, error) : undefined;
    this.store.notices.add({
      level: "error",
      message: describeFailure(error, file.name),
      action,
      key: this,
    });
  }

  private excerptOffer(file: File, { excerptMinutes, cutExcerpt }: TooLongError) {
    const part = excerptMinutes === 1 ? "first minute" : `first ${excerptMinutes} minutes`;
    const name = `${file.name.slice(0, 200)}, ${part}`;
    const open = async () => this.openAudio(new File([await cutExcerpt()], name));
    return {
      label: `Open its ${part}`,
      run: () => void open().catch((error: unknown) => this.refuse(file, error)),
    };
  }

  private async openAudio(file: File): Promise<void> {
    const { store, sources } = this;
    const { name, size } = file;
    const wasMissing = sources.state.is === "missing";
    this.newest = file;
    const audio = await sources.add(file, checkChannels);
    if (file !== this.newest) return;
    this.question?.answer();
    store.notices.withdraw(this);

    const { source, loop } = store.session;
    const missing = wasMissing && source.kind === "file" ? source : undefined;
    // A link's recipient opens their own copy of what the sender heard, which keeps its format and loop.
    const isCopy =
      missing &&
      titleOf(missing.name) === titleOf(name) &&
      ((missing.name === name && missing.size === size) || !isAmbiguous(audio)) &&
      formatsOf(audio).some(({ id }) => id === missing.format);
    const format = isCopy ? missing.format : await this.formatFor(name, audio);
    if (!format) return;
    const chosen: SourceChoice = { kind: "file", name, size, format };
    if (isCopy) store.update({ source: chosen });
    else await chooseSource(store, chosen);
    warnOfFile(store, chosen, audio);
    if (missing && loop && !isCopy) this.offerLoop(loop, missing.name);
  }

  /** The file may still be a copy, renamed or converted. */
  private offerLoop(loop: Loop, missingName: string): void {
    const { store } = this;
    const { source } = store.session;
    store.notices.add({
      level: "info",
      message: `This file may not be a copy of ${missingName}, so it plays without that file's loop.`,
      action: { label: "Use the loop", run: () => store.update({ loop }) },
      holds: () => store.session.source === source && !store.session.loop,
    });
  }

  private async formatFor(fileName: string, audio: AudioFile): Promise<string | undefined> {
    const { input } = this.store.session.scene;
    if (!isAmbiguous(audio)) return likeliestFormat(audio, input);
    // The enhanced B-formats are rare, and the larger layouts would only repeat an answer.
    const usual = formatsOf(audio).filter(
      ({ id, kind, rare, channels }) =>
        channels.length === audio.channelCount && (id === input || kind === "feeds" || !rare),
    );
    return this.ask(fileName, usual.length > 0 ? usual : formatsOf(audio));
  }

  private ask(fileName: string, formats: Format[]): Promise<string | undefined> {
    return new Promise((resolve) => {
      const answer = (format?: string) => {
        this.question = undefined;
        resolve(format);
      };
      this.question = { fileName, formats, answer };
    });
  }
}
