import { countBits, scatter } from '../bits.js';
import { Block, DIGITS } from './block.js';
import type { Compiled } from './compile.js';
import type { CompiledCourse } from '../course/compile.js';
import { tallyCourse } from '../course/tally.js';
import { addValue, countIn, emptyTally, MEASURES, type Runs, type Tally } from './sums.js';

/** Some of the runs of a simulation. It is plain data, so any thread can do it. Either all its rosters have a course, or none. */
export interface Chunk extends Runs {
  readonly rosters: readonly (Compiled | CompiledCourse)[];
}

export function runChunk({ rosters, ...runs }: Chunk): Tally[] {
  if (rosters.every((roster) => 'course' in roster)) return tallyCourse(rosters, runs);
  return tallyBlocks(rosters as Compiled[], runs);
}

function tallyBlocks(rosters: readonly Compiled[], { seed, days, firstRun, runs }: Runs): Tally[] {
  const blocks = rosters.map((roster) => new Block(roster));
  const tallies = rosters.map(({ lines }) => emptyTally(lines));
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
        countIn(histogram, counts[run]);
      }
    });
  }
  return tallies;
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
