import { scatter } from '../bits.js';
import { addValue, countIn, emptyTally, MEASURES, type Runs, type Tally } from '../simulation/sums.js';
import type { CompiledCourse } from './compile.js';
import { OUTSIDE, Outbreak } from './outbreak.js';

export const keyOfRun = (seed: number, run: number): number => scatter(scatter(seed) + run);

export function tallyCourse(
  rosters: readonly CompiledCourse[],
  { seed, days, firstRun, runs }: Runs,
): Tally[] {
  const counters = rosters.map((roster) => new Counter(roster, days));
  for (let run = firstRun; run < firstRun + runs; run++) {
    let first: number | undefined;
    for (const counter of counters) {
      const infections = counter.count(keyOfRun(seed, run));
      addValue(counter.tally.totals, MEASURES.difference, infections - (first ??= infections));
    }
  }
  return counters.map(({ tally }) => tally);
}

class Counter {
  readonly tally: Required<Tally>;
  private readonly roster: CompiledCourse;
  private readonly days: number;
  private readonly outbreak: Outbreak;
  private readonly missedOn: Int32Array;
  private readonly testsPlanned: number;

  constructor(roster: CompiledCourse, days: number) {
    this.roster = roster;
    this.days = days;
    this.outbreak = new Outbreak(roster, days);
    this.missedOn = new Int32Array(days);
    this.testsPlanned = this.outbreak.testDays.reduce((total, { length }) => total + length, 0);
    // A spread would give each chunk's tally a hidden class of its own, which slows `count`.
    this.tally = Object.assign(emptyTally(roster.lines), { peaks: [] });
  }

  /** Adds one run to the tally, and returns its infections. */
  count(key: number): number {
    const { outbreak, days, missedOn } = this;
    const { totals, byLine, histogram, peaks } = this.tally;
    const { lines, horizon, covers, fte, course } = this.roster;
    const { infectedOn, isAway, awayFrom, awayTo } = outbreak;
    let infections = 0,
      weighted = 0,
      fromColleagues = 0,
      atWork = 0,
      missed = 0,
      uncovered = 0,
      peak = 0;
    let tests = this.testsPlanned;
    outbreak.run(key);
    for (const line of outbreak.affected) {
      if (infectedOn[line] >= 0 && infectedOn[line] < days) {
        infections++;
        weighted += fte[line];
        if (outbreak.source[line] !== OUTSIDE) fromColleagues++;
        addValue(byLine, 4 * line, 1);
      }
      atWork += outbreak.infectiousDaysAtWork[line];
      addValue(byLine, 4 * line + 2, outbreak.infectiousDaysAtWork[line]);
      for (const day of outbreak.testDays[line]) tests -= isAway[line * days + day];
      for (let day = awayFrom[line]; day < awayTo[line]; day++) {
        if ((isAway[line * days + day] & covers[(day % horizon) * lines + line]) === 0) continue;
        missed++;
        if (++missedOn[day] > course.reserves) uncovered++;
        peak = Math.max(peak, missedOn[day]);
      }
    }
    if (missed > 0) missedOn.fill(0);
    addValue(totals, MEASURES.replacements, infections);
    addValue(totals, MEASURES.fteReplacements, weighted);
    addValue(totals, MEASURES.infectiousDaysAtWork, atWork);
    addValue(totals, MEASURES.infectionsFromColleagues, fromColleagues);
    addValue(totals, MEASURES.shiftsMissed, missed);
    addValue(totals, MEASURES.shiftsUncovered, uncovered);
    addValue(totals, MEASURES.testsUsed, tests);
    countIn(histogram, infections);
    countIn(peaks, peak);
    return infections;
  }
}
