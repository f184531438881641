import { range } from '../calendar.js';
import { isRecurring } from '../days.js';
import type { Frame } from '../frame.js';
import type { Path } from '../notices.js';
import { isWithin } from '../periods.js';
import { PRESETS } from '../presets.js';
import type { Contract } from '../rules/kind.js';
import { daysOffOf } from './days-off.js';
import { Resolver } from './resolver.js';
import type { PersonInput, ScenarioInput } from './schema.js';

export const FULL_TIME_HOURS = 40;
/** A day of leave counts by the rest of its week, which may lie in another period. */
export const REST_OF_A_WEEK = 6;

export type StaffContract = Contract<Partial<PersonInput>>;

/** The first day on which leave or sickness can matter: where the first period or anyone's history starts. */
export function reachOf({ staff }: ScenarioInput, periods: Frame['calendar']['periods']): number {
  return periods
    ? staff.reduce(
        (first, { previous = [] }) => Math.min(first, -previous.length),
        periods[0].from - REST_OF_A_WEEK,
      )
    : 0;
}

/** For each person of a valid scenario, the contract of their entry. */
export function everyonesContract(input: ScenarioInput, frame: Frame): StaffContract[] {
  const reach = reachOf(input, frame.calendar.periods);
  const resolver = new Resolver({ ...frame.calendar, dateOrder: input.horizon.dateOrder, reach });
  return contractsOf(input, frame, resolver).flatMap((contract) =>
    range(contract.entry.count ?? 1).map(() => contract),
  );
}

/** For each entry of `staff`. */
export function contractsOf(
  { everyone = {}, staff, horizon }: ScenarioInput,
  { calendar }: Pick<Frame, 'calendar'>,
  resolver: Resolver,
): StaffContract[] {
  const periods = calendar.periods ?? [{ from: 0, to: calendar.days }];
  const outside = [
    { from: Math.min(resolver.reach, -REST_OF_A_WEEK), to: 0 },
    { from: calendar.days, to: periods[periods.length - 1].to + REST_OF_A_WEEK },
  ];
  const daysOutside = (given: PersonInput['leave']): number[] =>
    outside.flatMap((span) => resolver.daysOf(given, span));
  const closed = new Set(daysOutside(horizon.closed));
  const isOpen = (day: number): boolean => (day in calendar.open ? calendar.open[day] : !closed.has(day));
  // A day of leave counts the same in any span of a ward's dates.
  const closedAWeek = new Resolver({ days: 7 }).days(
    [],
    [horizon.closed ?? []].flat().filter(isRecurring),
  ).length;
  const openDaysAWeek = calendar.periods
    ? 7 - closedAWeek
    : (7 * calendar.open.filter(Boolean).length) / calendar.days;
  const holidays = [...resolver.days([], 'holidays'), ...daysOutside('holidays')];
  const presetRules = Object.values(PRESETS).map(({ rules }) => rules);
  const findPresets = resolver.setFinder(
    'preset',
    Object.keys(PRESETS).map((name, index) => [name, [index]]),
  );

  return staff.map((entry, index) => {
    const path = ['staff', index];
    const owners = [
      { path: ['everyone'] as Path, keys: everyone },
      { path, keys: entry },
    ];
    const presets = new Map(
      owners.flatMap((owner) => {
        const at = [...owner.path, 'presets'];
        const found = findPresets(at, owner.keys.presets ?? []);
        return found.map(
          (preset) => [preset, { path: at, keys: presetRules[preset], isPreset: true }] as const,
        );
      }),
    );
    const own = Object.fromEntries(Object.entries<unknown>(entry).filter(([, value]) => value !== undefined));
    const keys = { ...everyone, ...(own as Partial<PersonInput>) };
    const { fullTimeHours = FULL_TIME_HOURS } = keys;
    const [first = -Infinity, last = Infinity] = (['from', 'until'] as const).map((key) =>
      entry[key] === undefined ? undefined : resolver.edge([...path, key], entry[key]),
    );
    if (last < first) resolver.complain([...path, 'until'], 'until.beforeFrom');
    const [from, to] = [first, last + 1].map((day) => Math.max(0, Math.min(calendar.days, day)));

    const tenure = { from: first, to: last + 1 };
    const leaveDays = (key: string, given: PersonInput['leave'], own = resolver): number[] =>
      [...own.days([...path, key], given), ...daysOutside(given)].filter(
        (day) => isOpen(day) && isWithin(tenure, day),
      );
    const paid = leaveDays('paidLeave', entry.paidLeave);
    const dated = [entry.leave ?? []].flat().filter((item) => !isRecurring(item));
    // The rule for leave finds the faults in it.
    const unpaid =
      dated.length > 0
        ? leaveDays('leave', dated, new Resolver({ ...calendar, dateOrder: horizon.dateOrder }))
        : [];
    return {
      path,
      entry,
      keys: { ...keys, fullTimeHours },
      sources: [...presets.values(), ...owners],
      employed: { from, to },
      tenure,
      daysOff: daysOffOf(
        calendar,
        { ...keys, fullTimeHours },
        { paid, unpaid, holidays: holidays.filter((day) => isWithin(tenure, day)) },
        { isOpen, daysAWeek: openDaysAWeek },
      ),
    };
  });
}
