// The test that is being designed. It is kept as it changes, so that its author can come and go.
import * as v from "valibot";
import { possibleFormats } from "../../../formats/audio/channel-order.js";
import { readText } from "../../../formats/text-file.js";
import { parseJsonText } from "../../../formats/text.js";
import type { Playground } from "../../../player/player.js";
import { catalogue, formatOf } from "../../../scene/catalogue.js";
import type { Store } from "../../../session/store.js";
import { StoredValue } from "../../../session/stored-value.js";
import { openAudioFile } from "../../../sources/audio-file.js";
import type { SourceChoice } from "../../../sources/source-choice.js";
import { tracked } from "../../../util/signals.js";
import { keepSource, presentLoop, presentScene, rivalsOf, sourceName } from "../playground.js";
import { forgetAudioExcept, keepAudio } from "../sitting/audio-files.js";
import { loadHeadFile } from "../sitting/head-file.js";
import { storedSittings } from "../sitting/run.js";
import { type TestStorage, storageOf } from "../sitting/test-storage.js";
import { checkBundleSize, unpackBundle } from "../test/bundle.js";
import { type Method, METHOD_NAMES, type TestFile } from "../test/format.js";
import type { NamedScene } from "../test/pair.js";
import { parseTest } from "../test/parse.js";
import { templateOf } from "../test/reopen.js";
import { type Excerpt, FEEDS, type Template } from "../test/template.js";

const STORAGE_KEY = "sweetspot.test-design";
/** Where version 0.1 kept the design: in IndexedDB, which cannot be written while a page closes. */
const VAULT_KEY = "template/1";

const namedItems = v.array(v.looseObject({ name: v.string() }));
/** A design may be unfinished, so this checks only what the screen needs in order to show it. */
const storedSchema = v.looseObject({
  title: v.string(),
  method: v.picklist(Object.keys(METHOD_NAMES)),
  attribute: v.string(),
  questions: v.array(v.looseObject({ label: v.string(), choices: v.array(v.string()) })),
  files: namedItems,
  conditions: namedItems,
  excerpts: namedItems,
  layouts: v.array(v.string()),
  seats: namedItems,
});

function parseTemplate(json: unknown): Template {
  if (!v.safeParse(storedSchema, json).success)
    throw new Error("it is damaged, or from a later Sweetspot");
  return { ...EMPTY, ...(json as Partial<Template>) };
}

/** The name, with a number if it is taken. */
export function unusedName(name: string, items: { name: string }[]): string {
  const isTaken = (each: string) =>
    items.some((item) => item.name.toLowerCase() === each.toLowerCase());
  let unused = name;
  for (let count = 2; isTaken(unused); count++) unused = `${name} (${count})`;
  return unused;
}

const EMPTY: Template = {
  title: "Untitled test",
  method: "mushra",
  attribute: "Basic audio quality",
  instructions: "",
  consent: "",
  returnTo: "",
  questions: [],
  repeats: 1,
  informal: false,
  headphoneCheck: true,
  files: [],
  conditions: [],
  excerpts: [],
  layouts: [],
  seats: [],
};

const aboutFile = <Value>({ name }: File, read: () => Promise<Value>): Promise<Value> =>
  read().catch((cause: Error) => {
    throw new Error(`${name}: ${cause.message}`, { cause });
  });

type ListKey = "conditions" | "excerpts" | "seats" | "questions" | "attributes";

export class AuthorState {
  @tracked template = EMPTY;
  private readonly stored: StoredValue<Template>;

  constructor(readonly context: Playground) {
    this.stored = new StoredValue(context.store, {
      key: STORAGE_KEY,
      what: "the test that you are designing",
      parse: parseTemplate,
      follow: (template) => (this.template = template),
    });
  }

  get storage(): TestStorage {
    return storageOf(this.context.store);
  }

  get isLoaded(): boolean {
    return this.template !== EMPTY;
  }

  /** The design that was kept, or else a new one. */
  async load(): Promise<void> {
    await this.restore();
    const rivals = this.isLoaded ? [] : await rivalsOf(this.context.store);
    // Another tab may have begun a design meanwhile.
    if (!this.isLoaded) await this.begin(rivals);
  }

  async startAgain(): Promise<void> {
    await this.begin(await rivalsOf(this.context.store));
    await this.forgetUnusedAudio();
  }

  /** Frees the audio that neither a stored sitting nor the design can play. */
  async forgetUnusedAudio(): Promise<void> {
    await this.restore();
    const sittings = await storedSittings(this.storage);
    const tests = sittings.map(({ test }) => test);
    const used = [...tests, this.template]
      .flatMap(({ files }) => files)
      .concat(sittings.flatMap(({ head }) => head ?? []));
    await forgetAudioExcept(this.storage, used);
  }

  edit(changes: Partial<Template>): void {
    this.replace({ ...this.template, ...changes });
  }

  /** Takes a saved test, as JSON or ZIP, in place of the design. A refusal changes nothing. */
  async openTest(file: File): Promise<void> {
    const { test, audio } = await aboutFile(file, async () => {
      checkBundleSize(file.size);
      if (/\.zip$/i.test(file.name)) return unpackBundle(new Uint8Array(await file.arrayBuffer()));
      return { test: parseTest(parseJsonText(await readText(file))), audio: [] };
    });
    for (const each of audio) await keepAudio(this.storage, each);
    this.replace(await templateOf(test));
  }

  async chooseHead(file: File): Promise<void> {
    const kept = await keepAudio(this.storage, file);
    const { warnings } = await loadHeadFile(this.storage, kept);
    this.edit({ head: this.list(kept) });
    for (const warning of warnings)
      this.context.store.notices.add({ level: "warning", message: `${file.name}: ${warning}` });
  }

  /** Each method keeps its own number of repeats. */
  chooseMethod(chosen: Method, usualRepeats: number): void {
    const { method, repeats } = this.template;
    const repeatsByMethod = { ...this.template.repeatsByMethod, [method]: repeats };
    this.edit({
      method: chosen,
      repeats: repeatsByMethod[chosen] ?? usualRepeats,
      repeatsByMethod,
    });
  }

  addQuestion(): void {
    const { questions } = this.template;
    const taken = questions.map(({ label }) => label.trim().toLowerCase());
    let number = questions.length + 1;
    while (taken.includes(`question ${number}`)) number++;
    this.edit({ questions: [...questions, { label: `Question ${number}`, choices: [] }] });
  }

  editItem<Key extends ListKey>(
    key: Key,
    index: number,
    changes: Partial<NonNullable<Template[Key]>[number]>,
  ) {
    const items = this.template[key] ?? [];
    this.edit({ [key]: items.map((item, at) => (at === index ? { ...item, ...changes } : item)) });
  }

  removeItem(key: ListKey, index: number): void {
    this.edit({ [key]: this.template[key]?.toSpliced(index, 1) });
  }

  /** Runs a step that may fail, and turns a failure into a notice. */
  attempt(step: Promise<unknown>): void {
    step.catch(({ message }: Error) => this.context.store.notices.add({ level: "error", message }));
  }

  addCondition({ name, scene }: Partial<NamedScene> & { name: string }): void {
    const { conditions } = this.template;
    const added = { id: crypto.randomUUID(), name: unusedName(name, conditions), scene };
    this.edit({ conditions: [...conditions, added] });
  }

  addExcerpt(source: SourceChoice, given: Partial<Excerpt> = {}): void {
    const { excerpts } = this.template;
    const name = unusedName(given.name ?? sourceName(source), excerpts);
    const hasNoDirections = source.kind === "file" && formatOf(source.format).kind === "field";
    const reference = hasNoDirections ? "none" : (given.reference ?? "ideal");
    this.edit({ excerpts: [...excerpts, { ...given, name, source, reference, files: {} }] });
  }

  async addPresentSource(): Promise<void> {
    const { source } = this.context.store.session;
    const [kept] = await keepSource(this.context, source);
    const own = kept && source.kind === "file" ? { ...source, name: this.list(kept) } : source;
    this.addExcerpt(own, { loop: presentLoop(this.context) });
  }

  /**
   * Keeps a file, and gives it as a source, under the name that the test uses. A condition has been
   * decoded already, so it is taken for speakers' feeds.
   */
  async addFile(
    file: File,
    role: "excerpt" | "condition",
  ): Promise<SourceChoice & { kind: "file" }> {
    const audio = await aboutFile(file, () => openAudioFile(file));
    audio.close?.();
    const all = possibleFormats(audio, catalogue.formats).map(({ id }) => id);
    const feeds = [...all.filter((id) => formatOf(id).kind === "feeds"), FEEDS];
    const [chosen] = role === "condition" ? feeds : all;
    if (!chosen) throw new Error(`${file.name}: no format has its ${audio.channelCount} channels`);
    const name = this.list(await keepAudio(this.storage, file));
    const possible = [...new Set([...all, FEEDS])];
    this.edit({
      formats: { ...this.template.formats, [name]: { chosen: feeds[0] ?? FEEDS, possible } },
    });
    for (const warning of audio.warnings)
      this.context.store.notices.add({ level: "warning", message: `${file.name}: ${warning}` });
    return { kind: "file", name, size: file.size, format: chosen };
  }

  private replace(template: Template): void {
    this.template = template;
    this.stored.write(template);
  }

  private async restore(): Promise<void> {
    if (this.isLoaded) return;
    this.template = this.stored.read() ?? EMPTY;
    if (this.isLoaded) return;
    const earlier = await this.storage.get<Template>(VAULT_KEY);
    if (!earlier || this.isLoaded) return;
    this.edit(earlier);
    if (this.stored.read()) await this.storage.delete(VAULT_KEY);
  }

  /** From the playground: its source, its scene and two others. */
  private async begin(rivals: NamedScene[]): Promise<void> {
    this.replace({ ...EMPTY });
    for (const each of [presentScene(this.context.store), ...rivals.slice(0, 2)])
      this.addCondition(each);
    await this.addPresentSource();
  }

  private list({ name, sha256 }: TestFile): string {
    const { files } = this.template;
    const known = files.find((file) => file.sha256 === sha256);
    const listed = known ?? { name: unusedName(name, files), sha256 };
    if (!known) this.edit({ files: [...files, listed] });
    return listed.name;
  }
}

const authors = new WeakMap<Store, AuthorState>();

/** One for each page, so that a design that cannot be stored still outlives a change of section. */
export function authorOf(context: Playground): AuthorState {
  const author = authors.get(context.store) ?? new AuthorState(context);
  authors.set(context.store, author);
  return author;
}
