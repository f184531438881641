import type { Scenario } from '@rotaguard/scenario';
import { onceFor, placePoints, type PlaceRule, placeRulesOf } from '@rotaguard/scenario/internal';
import type { RosterState } from '../state.js';
import type { Score } from './score.js';

const rulesFor = onceFor((scenario: Scenario) => {
  const all = placeRulesOf(scenario);
  const byPerson = scenario.staff.map((): number[] => []);
  all.forEach(({ person, others }, index) => {
    for (const each of [person, ...others]) byPerson[each].push(index);
  });
  return { all, byPerson };
});

/** The points of the rules about where people work, and with whom. A broken rule is `Infinity`. */
export class PlacesScore implements Score {
  readonly rules: readonly PlaceRule[];
  private readonly state: RosterState;
  private readonly pointCost: number;
  /** For each person, the rules that look at their line. */
  private readonly rulesOf: readonly (readonly number[])[];
  /** At `rule * days + day`: the number of the last move for which that was scored. */
  private readonly scoredIn: Int32Array;
  private move = 0;

  constructor(state: RosterState, pointCost: number) {
    const { all, byPerson } = rulesFor(state.scenario);
    this.state = state;
    this.pointCost = pointCost;
    this.rules = all;
    this.rulesOf = byPerson;
    this.scoredIn = new Int32Array(all.length * state.days);
  }

  added(): number {
    const { edited, days, lines, keptLines } = this.state;
    let points = 0;
    this.move++;
    for (const cell of edited) {
      const person = (cell / days) | 0;
      const first = cell - person * days;
      for (const index of this.rulesOf[person]) {
        const rule = this.rules[index];
        const last = rule.isTotal ? 0 : Math.min(days - 1, first + rule.reach);
        for (let day = rule.isTotal ? 0 : first; day <= last; day++) {
          if (this.scoredIn[index * days + day] === this.move) continue;
          this.scoredIn[index * days + day] = this.move;
          points += rule.points(lines, day) - rule.points(keptLines, day);
        }
      }
    }
    return this.pointCost * points;
  }

  keep(): void {
    // It keeps nothing of its own.
  }

  undo(): void {
    // It keeps nothing of its own.
  }

  rescore(): number {
    return this.pointCost * placePoints(this.rules, this.state.lines);
  }
}
