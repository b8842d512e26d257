import type { Hrtf } from "../scene/types.js";
import { type Bindings, unwrap } from "./bindings.js";
import { packedSetFor } from "./packed-set.js";
import type { DesignOptions, HeadHandle as Head } from "./types.js";

/** A measured head takes milliseconds to ready for a sample rate, so the latest few are kept. */
const MOST_READY = 4;

export class Heads {
  readonly #packed = new Map<string, Uint8Array>();
  readonly #ready = new Map<string, Head>();
  readonly #none: Head;
  readonly #sphere: Head;

  constructor(private readonly bindings: Bindings) {
    this.#none = new bindings.Head();
    this.#sphere = new bindings.Head();
  }

  add(key: string, packed: Uint8Array): void {
    this.#packed.set(key, packed);
    for (const name of this.#ready.keys()) this.#drop(name);
  }

  headFor(hrtf: Hrtf, options: DesignOptions): Head {
    if (options.output === "speakers") return this.#none;
    const key = packedSetFor(hrtf, options);
    if (key !== undefined) return this.#measured(key, options.sampleRate);
    const radius = typeof hrtf === "object" ? hrtf.radius : undefined;
    unwrap(this.#sphere.makeSphere(radius, options.sampleRate));
    return this.#sphere;
  }

  #measured(key: string, sampleRate: number): Head {
    const name = `${sampleRate} ${key}`;
    const known = this.#ready.get(name);
    if (known) return known;

    const packed = this.#packed.get(key);
    if (!packed) throw new Error(`the HRTF "${key}" has not been loaded`);
    const head = new this.bindings.Head();
    try {
      unwrap(head.load(packed, sampleRate));
    } catch (error) {
      head.delete();
      throw error;
    }
    const [oldest] = this.#ready.keys();
    if (oldest && this.#ready.size >= MOST_READY) this.#drop(oldest);
    this.#ready.set(name, head);
    return head;
  }

  #drop(name: string): void {
    this.#ready.get(name)?.delete();
    this.#ready.delete(name);
  }
}
