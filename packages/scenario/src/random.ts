import { xoroshiro128plus } from 'pure-rand/generator/xoroshiro128plus';

/** A seeded stream of random numbers: the same seed gives the same roster. */
export class Random {
  private readonly generator: { next(): number };

  /** Different `stream`s of one seed are unrelated. */
  constructor(seed: number, stream = 0) {
    this.generator = xoroshiro128plus(scramble(scramble(seed) + stream));
    // The first outputs still resemble the seed.
    for (let turn = 0; turn < 8; turn++) this.generator.next();
  }

  /** 32 random bits. */
  bits(): number {
    return this.generator.next();
  }

  /** From 0 up to, but not including, 1. */
  fraction(): number {
    return (this.generator.next() >>> 0) / 2 ** 32;
  }

  /** A whole number from 0 up to, but not including, `count`. */
  below(count: number): number {
    return Math.floor(this.fraction() * count);
  }

  pick<T>(items: ArrayLike<T>): T {
    return items[this.below(items.length)];
  }

  shuffled<T>(items: readonly T[]): T[] {
    const result = [...items];
    for (let last = result.length - 1; last > 0; last--) {
      const other = this.below(last + 1);
      [result[last], result[other]] = [result[other], result[last]];
    }
    return result;
  }
}

/** Spreads nearby numbers over all 32 bits, one to one. */
function scramble(number: number): number {
  const once = Math.imul(number ^ (number >>> 16) ^ 0x9e3779b9, 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}
