import { Random as Seeded } from "../../web/src/features/compare/test/random.js";

/** A seed gives the same choices on every machine. */
export class Random extends Seeded {
  /** From 0 up to, but not including, 1. */
  next(): number {
    return this.below(2 ** 32) / 2 ** 32;
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  between(min: number, max: number): number {
    return min + (max - min) * this.next();
  }

  /** Both ends included. */
  whole(min: number, max: number): number {
    return Math.floor(this.between(min, max + 1));
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.whole(0, items.length - 1)]!;
  }

  /** Often one of the ends, where faults gather. */
  within({ min, max }: { min: number; max: number }): number {
    return this.chance(0.4) ? this.pick([min, max]) : this.between(min, max);
  }

  noise(frames: number, peak = 0.5): Float32Array<ArrayBuffer> {
    return new Float32Array(frames).map(() => this.between(-peak, peak));
  }
}
