// Where a rendered file waits to be downloaded: in memory if it is small, and otherwise on disk.

export interface Sink {
  write(bytes: Uint8Array<ArrayBuffer>): Promise<void> | void;
  finish(): Promise<Blob> | Blob;
  discard(): Promise<void> | void;
}

const MEBIBYTE = 2 ** 20;
const SMALL_BYTES = 128 * MEBIBYTE;
/** For a browser that offers no disk, as in some private windows. */
const MOST_IN_MEMORY_BYTES = 512 * MEBIBYTE;
const FOLDER = "sweetspot-renders";
/** A download reads from the file, and a page cannot tell when that has ended. */
const KEPT_MS = 10 * 60_000;
const TYPE = "audio/wav";

export class NoRoomError extends Error {
  constructor(bytes: number) {
    super(`this browser has no room for a file of ${Math.ceil(bytes / MEBIBYTE)} MiB`);
  }
}

function inMemory(): Sink {
  const parts: Blob[] = [];
  return {
    write: (bytes) => void parts.push(new Blob([bytes])),
    finish: () => new Blob(parts, { type: TYPE }),
    discard: () => void parts.splice(0),
  };
}

const openFolder = async () =>
  (await navigator.storage.getDirectory()).getDirectoryHandle(FOLDER, { create: true });

/** Removes what a tab that was closed early left on disk. */
export async function removeOldRenders(): Promise<void> {
  try {
    const folder = await openFolder();
    for await (const entry of folder.values()) {
      if (entry.kind !== "file") continue;
      const isOld = Date.now() - (await entry.getFile()).lastModified >= KEPT_MS;
      // One that another tab is still writing is locked, and stays.
      if (isOld) await folder.removeEntry(entry.name).catch(() => undefined);
    }
  } catch {
    // With no storage there is nothing to remove.
  }
}

async function onDisk(size: number): Promise<Sink | undefined> {
  const { quota = 0, usage = 0 } = await navigator.storage.estimate();
  if (size > quota - usage) return undefined;
  const folder = await openFolder();
  const handle = await folder.getFileHandle(`${crypto.randomUUID()}.wav`, { create: true });
  const remove = () => folder.removeEntry(handle.name).catch(() => undefined);
  const stream = await handle.createWritable();
  const explained = (error: unknown): never => {
    const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
    throw isFull ? new NoRoomError(size) : error;
  };
  return {
    write: (bytes) => stream.write(bytes).catch(explained),
    async finish() {
      await stream.close().catch(explained);
      setTimeout(remove, KEPT_MS);
      return handle.getFile();
    },
    async discard() {
      await stream.abort().catch(() => undefined);
      await remove();
    },
  };
}

/** @throws NoRoomError */
export async function openSink(size: number): Promise<Sink> {
  if (size <= SMALL_BYTES) return inMemory();
  const sink = await onDisk(size).catch(() => undefined);
  if (!sink && size > MOST_IN_MEMORY_BYTES) throw new NoRoomError(size);
  return sink ?? inMemory();
}
