import { countBits, scatter } from '../bits.js';
import { Block, RUNS_A_BLOCK, WORDS } from './block.js';
import type { Compiled } from './compile.js';
import type { CompiledCourse } from '../course/compile.js';
import { tallyCourse } from '../course/tally.js';
import { addValue, countIn, MEASURES, type Runs, type Tally } from './sums.js';

/** Some of the runs of a simulation. It is plain data, so any thread can do it. Either all its rosters have a course, or none. */
export interface Chunk extends Runs {
  readonly rosters: readonly (Compiled | CompiledCourse)[];
}

export function runChunk({ rosters, ...runs }: Chunk): Tally[] {
  return tallyRuns(rosters, runs, 'everything');
}

/** Without a course, the replacements alone are quicker. Infectious days and the sums by line are then left at 0. */
export function tallyRuns(
  rosters: Chunk['rosters'],
  runs: Runs,
  wanted: 'everything' | 'replacements',
): Tally[] {
  return [
    ...tallyBlocks(
      rosters.filter((roster): roster is Compiled => !('course' in roster)),
      runs,
      wanted === 'everything',
    ),
    ...tallyCourse(
      rosters.filter((roster) => 'course' in roster),
      runs,
    ),
  ];
}

function tallyBlocks(
  rosters: readonly Compiled[],
  { seed, days, firstRun, runs }: Runs,
  isInFull: boolean,
): Tally[] {
  if (rosters.length === 0) return [];
  const blocks = Block.allFor(rosters, days);
  const tallies = rosters.map(({ lines }): Tally => ({
    totals: new Float64Array(8),
    byLine: new Float64Array(4 * lines),
    histogram: [],
  }));
  const [keys, taking] = [new Int32Array(WORDS), new Int32Array(WORDS)];
  const byRun = new RunCounts();

  for (let done = 0; done < runs; done += RUNS_A_BLOCK) {
    for (let word = 0; word < WORDS; word++) {
      const width = Math.min(32, runs - done - 32 * word);
      keys[word] = scatter(scatter(seed) + (firstRun + done) / 32 + word);
      taking[word] = width > 0 ? -1 >>> (32 - width) : 0;
    }
    for (let index = 0; index < blocks.length; index++) {
      blocks[index].run(keys, taking, isInFull);
      byRun.read(blocks[index], rosters[index].fte, isInFull ? tallies[index].byLine : undefined);
      byRun.addTo(tallies[index], Math.min(RUNS_A_BLOCK, runs - done), index === 0);
    }
  }
  return tallies;
}

/** What each run of one block came to, over all lines. */
class RunCounts {
  private readonly replacements = new Float64Array(RUNS_A_BLOCK);
  private readonly weighted = new Float64Array(RUNS_A_BLOCK);
  private readonly infectiousDays = new Float64Array(RUNS_A_BLOCK);
  /** The first roster's replacements. */
  private readonly baseline = new Float64Array(RUNS_A_BLOCK);

  /** @param byLine Where each line's own sums are added. Without it, infectious days are not counted. */
  read({ replacements, infectiousDays, digits }: Block, fte: Float64Array, byLine?: Float64Array): void {
    this.replacements.fill(0);
    this.weighted.fill(0);
    this.infectiousDays.fill(0);
    for (let line = 0; line < fte.length; line++) {
      for (let word = 0; word < WORDS; word++) {
        const from = line * digits * WORDS + word;
        addByRun(replacements, from, digits, this.replacements, this.weighted, fte[line]);
        if (!byLine) continue;
        addByRun(infectiousDays, from, digits, this.infectiousDays, this.infectiousDays, 0);
        addMoments(replacements, from, digits, byLine, 4 * line);
        addMoments(infectiousDays, from, digits, byLine, 4 * line + 2);
      }
    }
  }

  addTo({ totals, histogram }: Tally, runs: number, isBaseline: boolean): void {
    const { replacements, weighted, infectiousDays, baseline } = this;
    if (isBaseline) baseline.set(replacements);
    for (let run = 0; run < runs; run++) {
      addValue(totals, MEASURES.replacements, replacements[run]);
      addValue(totals, MEASURES.fteReplacements, weighted[run]);
      addValue(totals, MEASURES.infectiousDaysAtWork, infectiousDays[run]);
      addValue(totals, MEASURES.difference, replacements[run] - baseline[run]);
      countIn(histogram, replacements[run]);
    }
  }
}

/** The sum of 32 counts and of their squares, straight from their binary digits. */
function addMoments(words: Int32Array, from: number, digits: number, sums: Float64Array, at: number): void {
  let sum = 0;
  let squares = 0;
  for (let digit = 0; digit < digits; digit++) {
    const word = words[from + digit * WORDS];
    if (word === 0) continue;
    const runs = countBits(word);
    sum += runs << digit;
    squares += runs << (2 * digit);
    for (let lower = 0; lower < digit; lower++)
      squares += countBits(word & words[from + lower * WORDS]) << (digit + lower + 1);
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
    for (let rest = words[from + digit * WORDS]; rest !== 0; rest &= rest - 1) {
      const run = 32 * (from % WORDS) + 31 - Math.clz32(rest & -rest);
      plain[run] += amount;
      weighted[run] += weight * amount;
    }
  }
}
