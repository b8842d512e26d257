/** Mulberry32. A recorded seed must give the same orders for ever, so this must never change. */
export class Random {
  constructor(private state: number) {}

  /** A whole number from 0 to just below `count`. */
  below(count: number): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let bits = Math.imul(this.state ^ (this.state >>> 15), this.state | 1);
    bits ^= bits + Math.imul(bits ^ (bits >>> 7), bits | 61);
    return Math.floor((((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32) * count);
  }

  shuffled<Item>(items: readonly Item[]): Item[] {
    const left = [...items];
    return items.flatMap(() => left.splice(this.below(left.length), 1));
  }
}

export const newSeed = (): number => crypto.getRandomValues(new Uint32Array(1))[0] ?? 0;
