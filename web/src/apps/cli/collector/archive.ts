// The folder in which `collect` keeps what it is sent.
import { createHash } from "node:crypto";
import { mkdir, open, readdir, readFile, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import writeFileAtomic from "write-file-atomic";
import {
  parseSitting,
  progressOf,
  type Sitting,
} from "../../../features/compare/sitting/record.js";

/** A post that is not kept, with its HTTP status. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** An empty file in here says that a sitting was withdrawn. */
const WITHDRAWN = "withdrawn";
const HAND_INS = "hand-ins";
const OWN_RESULT = /^([\da-f]{32})\.json$/;
/** What a write leaves if the process is killed during it. */
const LEFTOVER = /^[\da-f]{32}(\.json|\.answers)?\.\d+$/;
/** Even an empty file takes room, so each counts as at least a block. */
const BLOCK_BYTES = 4096;

/** A hash, so that nothing in a request can choose a file's name. */
const keyOf = (text: string): string =>
  createHash("sha256").update(text).digest("hex").slice(0, 32);
const keyOfSitting = (id: string): string => keyOf(id.toLowerCase());
const roomFor = (bytes: number): number =>
  Math.max(1, Math.ceil(bytes / BLOCK_BYTES)) * BLOCK_BYTES;

const unlessMissing = (error: NodeJS.ErrnoException): undefined => {
  if (error.code !== "ENOENT") throw error;
};

/** A file's name is safe only once its folder has reached the disk. Windows cannot be asked. */
async function syncFolder(folder: string): Promise<void> {
  if (process.platform === "win32") return;
  const handle = await open(folder, "r");
  await handle.sync().finally(() => handle.close());
}

export class Archive {
  private usedBytes = 0;
  /** For each test's hash, its sittings' keys with their turns. */
  private readonly turns = new Map<string, Map<string, number>>();
  private readonly lastWork = new Map<string, Promise<unknown>>();

  private constructor(
    private readonly folder: string,
    private readonly mostBytes: number,
  ) {}

  /** Makes the folder if need be, and finishes whatever a kill interrupted. */
  static async open(folder: string, mostBytes: number): Promise<Archive> {
    const archive = new Archive(folder, mostBytes);
    await mkdir(folder, { recursive: true, mode: 0o700 });
    for (const name of await readdir(folder, { recursive: true })) await archive.takeStock(name);
    return archive;
  }

  /** Resolves once this copy, or a fuller one, is on the disk. It gives the sitting's turn. */
  keepResult(sitting: Sitting, text: string): Promise<number> {
    const key = keyOfSitting(sitting.sittingId);
    return this.inOrder(key, async () => {
      if (await this.isWithdrawn(key)) throw new Refusal(410, "this sitting has been withdrawn");
      const kept = await this.readResult(key);
      if (kept && kept.testHash !== sitting.testHash)
        throw new Refusal(409, "this sitting's id belongs to another test");
      if (!kept || progressOf(sitting) > progressOf(kept)) await this.write(`${key}.json`, text);
      return this.turnOf(key, sitting);
    });
  }

  /** The mark comes first, so that neither a kill nor a late post can bring the sitting back. */
  withdraw(sittingId: string): Promise<void> {
    const key = keyOfSitting(sittingId);
    return this.inOrder(key, async () => {
      const freed = await this.roomOf(`${key}.json`);
      await this.write(join(WITHDRAWN, key), "", { isForced: freed > 0 });
      await rm(join(this.folder, `${key}.json`), { force: true });
      await syncFolder(this.folder);
      this.usedBytes -= freed;
    });
  }

  /** Each different hand-in is kept, and the teacher's table shows them all. */
  keepHandIn(text: string): Promise<void> {
    const key = keyOf(text);
    return this.inOrder(key, () => this.write(join(HAND_INS, `${key}.answers`), text));
  }

  private async takeStock(name: string): Promise<void> {
    const [, key] = OWN_RESULT.exec(name) ?? [];
    if (LEFTOVER.test(name.split(/[/\\]/).at(-1) ?? "") || (key && (await this.isWithdrawn(key)))) {
      return rm(join(this.folder, name));
    }
    this.usedBytes += await this.roomOf(name);
    const sitting = key && (await this.readResult(key));
    if (sitting) this.turnOf(key, sitting);
  }

  private turnOf(key: string, { testHash, turn: own }: Sitting): number {
    const turns = this.turns.get(testHash) ?? new Map<string, number>();
    const turn = own ?? turns.get(key) ?? turns.size;
    this.turns.set(testHash, turns.set(key, turn));
    return turn;
  }

  private async readResult(key: string): Promise<Sitting | undefined> {
    const text = await readFile(join(this.folder, `${key}.json`), "utf8").catch(unlessMissing);
    try {
      return text === undefined ? undefined : parseSitting(JSON.parse(text));
    } catch (cause) {
      throw new Error(`${key}.json has been damaged; move it elsewhere`, { cause });
    }
  }

  private async isWithdrawn(key: string): Promise<boolean> {
    return (await this.roomOf(join(WITHDRAWN, key))) > 0;
  }

  /** None for a file that is not there. */
  private async roomOf(name: string): Promise<number> {
    const stats = await stat(join(this.folder, name)).catch(unlessMissing);
    return stats ? roomFor(stats.size) : 0;
  }

  private async write(name: string, text: string, { isForced = false } = {}): Promise<void> {
    const growth = roomFor(Buffer.byteLength(text)) - (await this.roomOf(name));
    if (!isForced && growth > 0 && this.usedBytes + growth > this.mostBytes) {
      throw new Refusal(507, "the receiver's folder has reached its limit");
    }
    this.usedBytes += growth;
    const path = join(this.folder, name);
    try {
      if (await mkdir(dirname(path), { recursive: true })) await syncFolder(this.folder);
      await writeFileAtomic(path, text);
    } catch (error) {
      this.usedBytes -= growth;
      throw error;
    }
    await syncFolder(dirname(path));
  }

  /** Work on one sitting takes turns. That on different sittings overlaps. */
  private inOrder<Value>(key: string, work: () => Promise<Value>): Promise<Value> {
    const done = (this.lastWork.get(key) ?? Promise.resolve()).then(work);
    const settled: Promise<unknown> = done
      .catch(() => undefined)
      .then(() => this.lastWork.get(key) === settled && this.lastWork.delete(key));
    this.lastWork.set(key, settled);
    return done;
  }
}
