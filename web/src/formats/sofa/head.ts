/** A listener's own head, from `readHead`. It can be posted to a worker, but is not for storing. */
export interface Head {
  /** The database and the listener, as the file names them. It may be empty. */
  readonly name: string;
  /** As the file states it. */
  readonly licence: string;
  /** What is suspect about the measurements, a line each. */
  readonly warnings: readonly string[];
  /** The responses, in a form that only this release of Sweetspot reads. */
  readonly packed: Uint8Array;
}

/** @internal */
export function packedOf(head: Head): Uint8Array {
  if (head?.packed instanceof Uint8Array) return head.packed;
  throw new TypeError("head must be what readHead gives");
}
