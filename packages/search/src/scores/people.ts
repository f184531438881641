import { BROKEN, penaltyOf, type RoomTie, roomTies, tiePoints } from '@rotaguard/scenario';
import {
  amountOn,
  clausesOf,
  type CompiledRules,
  type Counter,
  counterPoints,
  listOf,
  rememberedPoints,
  stepsFinder,
  sumOfCells,
  totalOf,
  unbookedCells,
} from '@rotaguard/scenario/internal';
import { compiledStaff } from '../compiled.js';
import { type Part, shareOfSlack } from '../parts.js';
import type { RosterState } from '../state.js';
import type { Score } from './score.js';

/** One person's rules, and how their pattern stood with them when it was last kept. */
interface Account {
  readonly rules: CompiledRules;
  readonly counters: readonly Counter[];
  readonly ties: readonly (readonly RoomTie[] | undefined)[];
  readonly pattern: Uint8Array;
  /** The automaton's state at the start of each day, and the counters' totals. */
  readonly states: Int32Array;
  readonly totals: Int32Array;
  /** The moves of the optional, and of those with side rules, are scored whole. Only their points are kept. */
  readonly isScoredWhole: boolean;
  points: number;
  /** The first and last days whose duty the move under way has changed. */
  first: number;
  last: number;
}

/** The points of everyone's own rules and wishes. A broken rule is `Infinity`. */
export class PeopleScore implements Score {
  private readonly state: RosterState;
  private readonly pointCost: number;
  private readonly part: Part | undefined;
  private readonly accounts: (Account | undefined)[];
  private readonly changed: number[] = [];

  /** @param part If the search has only some of the days, it must leave the others' searches their freedom. */
  constructor(state: RosterState, pointCost: number, part?: Part) {
    this.state = state;
    this.pointCost = pointCost;
    this.part = part;
    this.accounts = listOf(state.lines.length, () => undefined);
  }

  added(): number {
    const { edited, now, kept, days, scenario } = this.state;
    const duties = scenario.shifts.length + 1;
    let points = 0;
    for (const cell of edited) {
      const person = (cell / days) | 0;
      const day = cell - person * days;
      const account = this.accountOf(person);
      const duty = now.duties[cell];
      const old = kept.duties[cell];
      const ties = day < account.ties.length ? account.ties[day] : undefined;
      if (ties) {
        for (const tie of ties)
          points += tiePoints(tie, duty, now.rooms[cell]) - tiePoints(tie, old, kept.rooms[cell]);
      }
      if (duty === old) continue;
      if (account.last < 0) this.changed.push(person);
      account.first = Math.min(account.first, day);
      account.last = Math.max(account.last, day);
      if (account.isScoredWhole) continue;
      points += account.rules.cellPoints[day * duties + duty] - account.rules.cellPoints[day * duties + old];
      if (points === Infinity) return points;
    }
    for (const person of this.changed) {
      if (points === Infinity) break;
      const account = this.accountOf(person);
      points += account.isScoredWhole
        ? this.wholePoints(person, account.rules, this.state.lines[person].pattern) - account.points
        : this.addedByMemory(person, account);
    }
    return this.pointCost * points;
  }

  keep(): void {
    for (const person of this.changed)
      this.settle(person, this.accountOf(person), this.state.lines[person].pattern);
    this.undo();
  }

  undo(): void {
    for (let person = this.changed.pop(); person !== undefined; person = this.changed.pop()) {
      const account = this.accountOf(person);
      account.first = this.state.days;
      account.last = -1;
    }
  }

  rescore(): number {
    const { scenario, lines } = this.state;
    let points = 0;
    for (const { person, pattern, rooms } of lines.filter((line) => !this.state.isLeftOff(line.person))) {
      const own = scenario.staff[person];
      points += penaltyOf(
        clausesOf(scenario, own).map((clause) => stepsFinder(scenario)(own, clause)),
        pattern,
      );
      // No clause forbids a duty that has not been booked, but no plan hands it out.
      if (unbookedCells(scenario, own).some(([day, duty]) => pattern[day] === duty)) return Infinity;
      for (const tie of roomTies(own)) points += tiePoints(tie, pattern[tie.day], rooms[tie.day]);
    }
    return this.pointCost * points;
  }

  private wholePoints(person: number, rules: CompiledRules, pattern: Uint8Array): number {
    const isLeftOff = this.state.scenario.staff[person].optional && !pattern.some(Boolean);
    return isLeftOff ? 0 : sumOfCells(rules.cellPoints, pattern) + rememberedPoints(rules, pattern);
  }

  /** Steps the automaton from the first change until it is back in its old state, then adds up the changed totals. */
  private addedByMemory(
    person: number,
    { rules, counters, states, totals, pattern: old, first, last }: Account,
  ): number {
    const { duties, kinds, next, points, accepts } = rules.automaton;
    const { pattern } = this.state.lines[person];
    const isOwn = this.part?.isOwn;
    let added = 0;
    let state = states[first];
    let day = first;
    for (; day < pattern.length && (day <= last || state !== states[day]); day++) {
      if (isOwn?.[day] === 0 && state !== states[day]) return Infinity;
      const step = state * duties + pattern[day];
      added += points[kinds[day]][step] - points[kinds[day]][states[day] * duties + old[day]];
      state = next[kinds[day]][step];
      if (state === BROKEN) return Infinity;
    }
    if (day === pattern.length && !accepts[state]) return Infinity;

    const end = Math.min(pattern.length, last + 2);
    for (let index = 0; index < counters.length && added < Infinity; index++) {
      const counter = counters[index];
      if (counter.window && (counter.window.to <= first || counter.window.from >= end)) continue;
      let change = 0;
      for (day = first; day < end; day++)
        change += amountOn(counter, pattern, day) - amountOn(counter, old, day);
      if (change !== 0)
        added += counterPoints(counter, totals[index] + change) - counterPoints(counter, totals[index]);
    }
    return added;
  }

  /** Accounts are opened as they are needed, since a short search of a large roster reaches few people. */
  private accountOf(person: number): Account {
    return (this.accounts[person] ??= this.open(person));
  }

  private open(person: number): Account {
    const { scenario, days, kept } = this.state;
    const rules = compiledStaff(scenario)[person];
    const pattern = kept.duties.subarray(person * days, (person + 1) * days);
    const ties: RoomTie[][] = [];
    for (const tie of roomTies(scenario.staff[person])) (ties[tie.day] ??= []).push(tie);
    const { part } = this;
    const account = {
      rules,
      counters: rules.counters.map((counter) =>
        part ? shareOfSlack(counter, totalOf(counter, pattern), part, person) : counter,
      ),
      ties,
      pattern,
      states: new Int32Array(days),
      totals: new Int32Array(rules.counters.length),
      isScoredWhole: rules.sideRules.length > 0 || scenario.staff[person].optional,
      points: 0,
      first: days,
      last: -1,
    };
    this.settle(person, account, pattern);
    return account;
  }

  private settle(person: number, account: Account, pattern: Uint8Array): void {
    const { rules, counters, states, totals } = account;
    if (account.isScoredWhole) {
      account.points = this.wholePoints(person, rules, pattern);
      return;
    }
    const { duties, kinds, next } = rules.automaton;
    for (let day = 1; day < pattern.length; day++)
      states[day] = next[kinds[day - 1]][states[day - 1] * duties + pattern[day - 1]];
    for (let index = 0; index < counters.length; index++) totals[index] = totalOf(counters[index], pattern);
  }
}
