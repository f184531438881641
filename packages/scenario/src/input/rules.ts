import { range, SUNDAY, weekdayOf } from '../calendar.js';
import type { Clause, LimitClause, SequenceClause } from '../clauses.js';
import { tooSoonAfter } from '../clock.js';
import { PRESETS } from '../presets.js';
import { REST } from '../roster.js';
import { workDuties } from '../rules/duties.js';
import type { Scenario } from '../scenario.js';
import type { Path } from './error.js';
import type { Name, Resolver } from './resolver.js';
import type { ContractInput } from './schema.js';
import { OFF } from './shifts.js';
import type { Terms } from './terms.js';
import { windowsOf } from './windows.js';

type Entry<Key extends 'limits' | 'runs'> = NonNullable<ContractInput[Key]>[number];

/** Gives the clauses of the general rules: those of the presets, of `everyone` and of a person all apply. */
export class RuleReader {
  private readonly frame: Pick<Scenario, 'calendar' | 'shifts' | 'rooms'>;
  private readonly resolver: Resolver;
  private readonly work: readonly number[];
  private readonly findDuties: (path: Path, given: Name | readonly Name[]) => number[];

  constructor(frame: RuleReader['frame'], resolver: Resolver) {
    this.frame = frame;
    this.resolver = resolver;
    this.work = workDuties(frame);
    // A shift comes last, so that it wins over a word of the same name.
    this.findDuties = resolver.setFinder('shift', [
      ['work', this.work],
      ['rest', [REST]],
      [OFF, [REST]],
      ...frame.shifts.map(({ name }, shift) => [name, [shift + 1]] as const),
    ]);
  }

  /** @param banned For each shift, those that `notFollowedBy` bans already. */
  clausesOf(terms: Terms, daysOfHistory: number, banned: readonly (readonly number[])[]): Clause[] {
    const { path, entry, everyone, keys } = terms;
    const own: [Path, ContractInput][] = [
      [['everyone'], everyone],
      [path, entry],
    ];
    const presets = this.presetsOf(own);
    const lists = [...presets, ...own].flatMap(([at, { limits = [], runs = [], avoid = [] }]) => [
      ...runs.flatMap((run, index) => this.runClauses([...at, 'runs', index], run, terms)),
      ...avoid.flatMap(({ sequence, points }, index) => {
        const duties = sequence.map((name, day) =>
          this.findDuties([...at, 'avoid', index, 'sequence', day], name),
        );
        return weighted({ kind: 'avoid', sequence: duties }, points);
      }),
      ...limits.flatMap((limit, index) =>
        this.limitClauses([...at, 'limits', index], limit, terms, daysOfHistory),
      ),
    ]);
    const restHours = Math.max(
      keys.minRestHours ?? 0,
      ...presets.map(([, rules]) => rules.minRestHours ?? 0),
    );
    return [
      ...this.clockClauses(restHours, banned),
      ...this.weekendClauses(keys.completeWeekends ?? false),
      ...this.changeClauses(
        entry.changePoints?.shift ?? everyone.changePoints?.shift,
        entry.changePoints?.room ?? everyone.changePoints?.room,
      ),
      ...lists,
    ];
  }

  private presetsOf(owners: readonly [Path, ContractInput][]): [Path, ContractInput][] {
    const find = this.resolver.setFinder(
      'preset',
      Object.keys(PRESETS).map((name, index) => [name, [index]]),
    );
    const places = new Map(
      owners.flatMap(([at, { presets = [] }]) =>
        find([...at, 'presets'], presets).map((preset) => [preset, at] as const),
      ),
    );
    return [...places].map(([preset, at]) => [
      [...at, 'presets'],
      Object.values(PRESETS)[preset].rules(this.frame.shifts),
    ]);
  }

  private limitClauses(path: Path, entry: Entry<'limits'>, terms: Terms, daysOfHistory: number): Clause[] {
    const { count, shift, per = 'horizon', points } = entry;
    const { calendar } = this.frame;
    const duties = shift === undefined ? undefined : this.findDuties([...path, 'shift'], shift);
    this.checkRange(path, entry, 'min or max');
    if (duties?.includes(REST))
      this.resolver.complain(
        [...path, 'shift'],
        `must name a shift, not "${OFF}"; limit the days of work instead`,
      );
    if (duties && count === 'weekends')
      this.resolver.complain(
        [...path, 'shift'],
        'cannot go with a count of weekends, which any work makes count',
      );

    const aPaidDay = duties ? 0 : { days: 1, hours: terms.paidHours, weekends: 0 }[count];
    return (['max', 'min'] as const).flatMap((side) => {
      const limit = entry[side];
      if (limit === undefined || (side === 'min' && limit === 0)) return [];
      const clause: LimitClause = {
        kind: 'limits',
        count,
        duties,
        side,
        limit,
        credit: aPaidDay * terms.paidDays.length,
      };
      if (per === 'horizon') return weighted(clause, points);
      // A most over a window guards against tiredness, so leave does not count towards it.
      return windowsOf(clause, per, calendar, terms.employed, daysOfHistory).flatMap((window) => {
        const paid =
          side === 'min' ? terms.paidDays.filter((day) => day >= window.from && day < window.to) : [];
        return weighted({ ...clause, window, credit: aPaidDay * paid.length }, points);
      });
    });
  }

  private runClauses(path: Path, entry: Entry<'runs'>, { employed }: Terms): Clause[] {
    const duties = this.findDuties([...path, 'of'], entry.of);
    const isOfRest = duties.includes(REST);
    if (entry.restAfter === undefined || entry.min !== undefined)
      this.checkRange(path, entry, 'min, max or restAfter');
    if (isOfRest && duties.length > 1)
      this.resolver.complain([...path, 'of'], 'must be work, rest, or shifts alone');
    if (isOfRest && entry.restAfter)
      this.resolver.complain([...path, 'restAfter'], 'cannot follow a run of rest');
    const isPartial = employed.to - employed.from < this.frame.calendar.days;
    return (['max', 'min', 'restAfter'] as const).flatMap((side) => {
      const limit = entry[side] ?? 0;
      const within = isOfRest && isPartial && side === 'max' ? employed : undefined;
      return limit > Number(side === 'min')
        ? weighted({ kind: 'runs', duties, side, limit, within }, entry.points)
        : [];
    });
  }

  private checkRange(path: Path, { min, max }: { min?: number; max?: number }, keys: string): void {
    if (min === undefined && max === undefined) this.resolver.complain(path, `needs ${keys}`);
    if ((min ?? 0) > (max ?? Infinity))
      this.resolver.complain([...path, 'min'], `is ${min ?? 0}, which is more than max, ${max ?? 0}`);
  }

  /** Each ban comes once, under its plainest reason. */
  private clockClauses(hours: number, banned: readonly (readonly number[])[]): SequenceClause[] {
    const { shifts } = this.frame;
    return shifts.flatMap((first, shift) => {
      const overlapping = tooSoonAfter(shifts, first, 0);
      return tooSoonAfter(shifts, first, hours).flatMap((tooSoon, daysBetween) => {
        const start = [[shift + 1], ...range(daysBetween).map(() => [REST, ...this.work])];
        const left = tooSoon.filter((duty) => daysBetween > 0 || !banned.at(shift)?.includes(duty));
        const overlaps = (duty: number): boolean => overlapping.at(daysBetween)?.includes(duty) ?? false;
        const clauses: SequenceClause[] = [
          { kind: 'overlap', sequence: [...start, left.filter(overlaps)] },
          { kind: 'minRestHours', hours, sequence: [...start, left.filter((duty) => !overlaps(duty))] },
        ];
        return clauses.filter(({ sequence }) => sequence[sequence.length - 1].length > 0);
      });
    });
  }

  /** A weekend with a closed day cannot be complete, and is left alone. */
  private weekendClauses(given: boolean | number): Clause[] {
    const { calendar } = this.frame;
    const lastDays = range(calendar.days).filter(
      (day) =>
        given !== false &&
        weekdayOf(calendar, day) === SUNDAY &&
        calendar.open[day] &&
        (day === 0 || calendar.open[day - 1]),
    );
    const halves =
      lastDays.length > 0
        ? [
            [this.work, [REST]],
            [[REST], this.work],
          ]
        : [];
    const points = typeof given === 'number' ? given : undefined;
    return halves.flatMap((sequence) => weighted({ kind: 'completeWeekends', sequence, lastDays }, points));
  }

  private changeClauses(ofShift = 0, ofRoom = 0): Clause[] {
    const { work, frame } = this;
    const sequences =
      work.length > 1 ? work.map((duty) => [[duty], work.filter((other) => other !== duty)]) : [];
    return [
      ...sequences.flatMap((sequence) => weighted({ kind: 'changePoints', sequence }, ofShift)),
      ...(ofRoom > 0 && frame.rooms.length > 1 ? [{ kind: 'roomChanges', weight: ofRoom } as const] : []),
    ];
  }
}

/** A rule with points is soft, and one that costs nothing is no rule. */
export function weighted(clause: Clause, points: number | undefined): Clause[] {
  if (points === undefined) return [clause];
  return points > 0 ? [{ ...clause, weight: points } as Clause] : [];
}
