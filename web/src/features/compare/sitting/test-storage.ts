// The browser's storage for sittings, audio and unfinished work. It carries on in memory if it must.
import { type IDBPDatabase, openDB } from "idb";
import type { Store } from "../../../session/store.js";
import { oncePer } from "../../../util/once-per.js";
import { tracked } from "../../../util/signals.js";

const DATABASE = "sweetspot-compare";
/** Raise it when any record changes its shape. Older pages then leave the records alone. */
const DATABASE_VERSION = 1;
const TABLE = "records";
/** A database that has not opened by now is held up by the browser, and may never open. */
const PATIENCE_MS = 10_000;

/** `closed` hears when the browser, or a later Sweetspot in another tab, takes the database away. */
function openDatabase(closed: () => void): Promise<IDBPDatabase> {
  return new Promise((resolve, reject) => {
    setTimeout(() => reject(new Error("the database did not open")), PATIENCE_MS);
    openDB(DATABASE, DATABASE_VERSION, {
      upgrade: (database) => void database.createObjectStore(TABLE),
      blocking: (_version, _wanted, { target }) => {
        (target as IDBDatabase).close();
        closed();
      },
      terminated: closed,
    }).then(resolve, reject);
  });
}

/** Records under keys such as "sitting/<id>". A caller knows the type that its own keys hold. */
export class TestStorage {
  /** The last record that this tab has written or deleted. */
  @tracked lastChange?: { key: string };
  private database?: Promise<IDBPDatabase>;
  /** What this tab has written, for when the database fails. */
  private readonly remembered = new Map<string, unknown>();
  private readonly unsaved = new Set<string>();

  /** Storage that is not lasting leaves the browser's storage alone, as suits a guest on a page. */
  constructor(private readonly isLasting = true) {}

  /** Whether a record is only in memory, because storage is full or blocked. */
  isUnsaved(key: string): boolean {
    return this.isLasting && this.unsaved.has(key);
  }

  async get<Value>(key: string): Promise<Value | undefined> {
    const stored = this.unsaved.has(key) ? undefined : await this.read(key);
    return (stored ?? this.remembered.get(key)) as Value | undefined;
  }

  async keys(prefix: string): Promise<string[]> {
    const stored = await this.open()
      .then((database) => database.getAllKeys(TABLE, IDBKeyRange.bound(prefix, `${prefix}\uffff`)))
      .catch(() => []);
    const keys = new Set([...(stored as string[]), ...this.unsaved]);
    return [...keys].filter((key) => key.startsWith(prefix));
  }

  async list<Value>(prefix: string): Promise<Value[]> {
    const keys = await this.keys(prefix);
    const values = await Promise.all(keys.map((key) => this.get<Value>(key)));
    return values.filter((value) => value !== undefined);
  }

  put<Value>(key: string, value: Value): Promise<Value> {
    return this.change<Value>(key, () => value);
  }

  /** Reads and writes as one step that no other tab can come between, and waits for the disk. */
  async change<Value>(key: string, update: (stored?: Value) => Value): Promise<Value> {
    let value: Value | undefined;
    try {
      const { store, done } = (await this.open()).transaction(TABLE, "readwrite", {
        durability: "strict",
      });
      const write = async () => store.put((value = update(await store.get(key))), key);
      await Promise.all([write(), done]);
      this.unsaved.delete(key);
    } catch {
      this.unsaved.add(key);
    }
    value ??= update(this.remembered.get(key) as Value | undefined);
    this.remembered.set(key, value);
    this.lastChange = { key };
    return value;
  }

  async delete(key: string): Promise<void> {
    this.remembered.delete(key);
    this.unsaved.delete(key);
    await this.open()
      .then((database) => database.delete(TABLE, key))
      .catch(() => {});
    this.lastChange = { key };
  }

  private open(): Promise<IDBPDatabase> {
    if (!this.isLasting) return Promise.reject(new Error("this storage has no database"));
    return (this.database ??= openDatabase(() => (this.database = undefined)));
  }

  private read(key: string): Promise<unknown> {
    return this.open()
      .then((database) => database.get(TABLE, key))
      .catch(() => undefined);
  }
}

/** One for each page, so that what is only in memory outlives a change of section. */
export const storageOf = oncePer<Store, TestStorage>(() => new TestStorage());
