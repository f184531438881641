// The simulations run many outbreaks at once, one in each bit of a word.

export function countBits(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Random bits for a key. Draws have addresses instead of an order, so rosters and threads share them freely. */
export function scatter(key: number): number {
  const once = Math.imul(key ^ (key >>> 16), 0x21f0aaad);
  const twice = Math.imul(once ^ (once >>> 15), 0x735a2d97);
  return twice ^ (twice >>> 15);
}

/** A chance as the 32 binary digits after its point. */
export function digitsOf(chance: number): number {
  return Math.min(2 ** 32 - 1, Math.round(chance * 2 ** 32)) | 0;
}

/**
 * Draws a uniform number for each run, and returns the runs in which it is below that run's chance.
 * Three disjoint sets of runs each have their own chance, as `digitsOf` gives it.
 *
 * The numbers are compared digit by digit, all runs at once. Each digit settles half of the runs, so about seven
 * random words serve all 32. A key always gives the same numbers, whatever the chances.
 */
export function drawBelow(
  key: number,
  runsA: number,
  chanceA: number,
  runsB: number,
  chanceB: number,
  runsC: number,
  chanceC: number,
): number {
  let undecided = runsA | runsB | runsC;
  let below = 0;
  while (undecided !== 0) {
    const digit = (runsA & (chanceA >> 31)) | (runsB & (chanceB >> 31)) | (runsC & (chanceC >> 31));
    key = (key + 0x9e3779b9) | 0;
    const differs = undecided & (digit ^ scatter(key));
    below |= differs & digit;
    undecided ^= differs;
    chanceA <<= 1;
    chanceB <<= 1;
    chanceC <<= 1;
  }
  return below;
}
