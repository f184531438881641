import { countBits, scatter } from '../bits.js';
import { Block, DIGITS } from './block.js';
import type { Compiled } from './compile.js';

/** Some of the runs of a simulation. It is plain data, so any thread can do it. */
export interface Chunk {
  readonly rosters: readonly Compiled[];
  readonly seed: number;
  readonly days: number;
  /** A multiple of 32. */
  readonly firstRun: number;
  readonly runs: number;
}

/** Where each measure's sum lies among a tally's `totals`. Its sum of squares comes next. */
export const MEASURES = {
  replacements: 0,
  fteReplacements: 2,
  infectiousDaysAtWork: 4,
  difference: 6,
} as const;

/** The sums over some runs of one roster. */
export interface Tally {
  readonly totals: Float64Array;
  /** For each line: the sum of its replacements, of their squares, of its infectious days, and of their squares. */
  readonly byLine: Float64Array;
  /** How many runs had 0, 1, 2, ... replacements. */
  readonly histogram: number[];
}

export function runChunk({ rosters, seed, days, firstRun, runs }: Chunk): Tally[] {
  const blocks = rosters.map((roster) => new Block(roster));
  const tallies = rosters.map(({ lines }): Tally => ({
    totals: new Float64Array(8),
    byLine: new Float64Array(4 * lines),
    histogram: [],
  }));
  const [counts, baseline, weighted, infectious] = [0, 1, 2, 3].map(() => new Float64Array(32));
  const digits = 32 - Math.clz32(days);

  for (let done = 0; done < runs; done += 32) {
    const width = Math.min(32, runs - done);
    const key = scatter(scatter(seed) + (firstRun + done) / 32);
    blocks.forEach((block, index) => {
      const { totals, byLine, histogram } = tallies[index];
      const { lines, fte } = rosters[index];
      block.run(key, days, (-1 >>> (32 - width)) | 0);
      for (const perRun of [counts, weighted, infectious]) perRun.fill(0);
      for (let line = 0; line < lines; line++) {
        addMoments(block.replacements, line * DIGITS, digits, byLine, 4 * line);
        addMoments(block.infectiousDays, line * DIGITS, digits, byLine, 4 * line + 2);
        addByRun(block.replacements, line * DIGITS, digits, counts, weighted, fte[line]);
        addByRun(block.infectiousDays, line * DIGITS, digits, infectious, infectious, 0);
      }
      if (index === 0) baseline.set(counts);
      for (let run = 0; run < width; run++) {
        addValue(totals, MEASURES.replacements, counts[run]);
        addValue(totals, MEASURES.fteReplacements, weighted[run]);
        addValue(totals, MEASURES.infectiousDaysAtWork, infectious[run]);
        addValue(totals, MEASURES.difference, counts[run] - baseline[run]);
        while (histogram.length <= counts[run]) histogram.push(0);
        histogram[counts[run]]++;
      }
    });
  }
  return tallies;
}

export function mergeTallies(a: Tally, b: Tally): Tally {
  const [long, short] = [a.histogram, b.histogram].sort((x, y) => y.length - x.length);
  return {
    totals: a.totals.map((sum, index) => sum + b.totals[index]),
    byLine: a.byLine.map((sum, index) => sum + b.byLine[index]),
    histogram: long.map((runs, count) => runs + (short.at(count) ?? 0)),
  };
}

function addValue(sums: Float64Array, at: number, value: number): void {
  sums[at] += value;
  sums[at + 1] += value * value;
}

/** The sum of 32 counts and of their squares, straight from their binary digits. */
function addMoments(words: Int32Array, from: number, digits: number, sums: Float64Array, at: number): void {
  let sum = 0;
  let squares = 0;
  for (let digit = 0; digit < digits; digit++) {
    const word = words[from + digit];
    if (word === 0) continue;
    const runs = countBits(word);
    sum += runs << digit;
    squares += runs << (2 * digit);
    for (let lower = 0; lower < digit; lower++)
      squares += countBits(word & words[from + lower]) << (digit + lower + 1);
  }
  sums[at] += sum;
  sums[at + 1] += squares;
}

function addByRun(
  words: Int32Array,
  from: number,
  digits: number,
  plain: Float64Array,
  weighted: Float64Array,
  weight: number,
): void {
  for (let digit = 0; digit < digits; digit++) {
    const amount = 1 << digit;
    for (let rest = words[from + digit]; rest !== 0; rest &= rest - 1) {
      const run = 31 - Math.clz32(rest & -rest);
      plain[run] += amount;
      weighted[run] += weight * amount;
    }
  }
}
