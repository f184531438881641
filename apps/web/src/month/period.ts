import { LIMITS, range, type ScenarioInput } from '@rotaguard/scenario';
import { dayOfDate, mapDayFields } from '@rotaguard/scenario/internal';
import { type DayItem, itemOf, itemsOf, periodOf, runOf } from './days.js';
import { cellAt, mapRosters, type Month, type NamedPolicy, type Spot } from './month.js';

/** The month over other days. Shifts, leave and all else that had a date stay on that date. */
export function withPeriod(month: Month, start: string | undefined, days: number): Month {
  const old = periodOf(month.input);
  const moved = old.start && start ? dayOfDate(old.start, start) : 0;
  const dated = (item: DayItem): DayItem => {
    const run = runOf(old, item);
    return run ? itemOf(old, run) : item;
  };
  const ofSpots = <Item extends Spot>(items: readonly Item[]): Item[] =>
    items.map((item) => ({ ...item, day: item.day - moved })).filter(({ day }) => day >= 1 && day <= days);
  const ofDays = (list: readonly number[]): number[] =>
    ofSpots(list.map((day) => ({ name: '', day }))).map(({ day }) => day);
  function ofPolicy(named: NamedPolicy): NamedPolicy | undefined {
    if (moved >= old.days || -moved >= days) return undefined;
    return {
      roster: named.roster.map((line) => ({
        ...line,
        days: range(days).map((day) => line.days[day + moved] ?? null),
        testDays: line.testDays && ofDays(line.testDays),
      })),
      chosenTestDays: ofDays(named.chosenTestDays),
      absences: ofSpots(named.absences),
    };
  }
  const ofRisk = <Risk extends number | number[] | undefined>(risk: Risk): Risk =>
    Array.isArray(risk)
      ? (range(days).map((day) => risk[Math.max(0, Math.min(risk.length - 1, day + moved))]) as Risk)
      : risk;

  const input = mapDayFields(month.input, (list) => itemsOf(list).map(dated));
  const staff = input.staff.map((person) => {
    const ownDays = (['from', 'until', 'testedPositive', 'fellIll'] as const).map(
      (key) => [key, person[key] && dated(person[key])] as const,
    );
    const before = person.previous ?? [];
    const worked = range(month.settled ? old.days : 0).map(
      (day) => cellAt(month.roster, { name: String(person.name), day: day + 1 })?.shift ?? 'off',
    );
    const previous =
      moved > worked.length ? [] : [...before, ...worked].slice(0, Math.max(0, before.length + moved));
    return {
      ...person,
      ...Object.fromEntries(ownDays),
      previous: previous.length > 0 ? previous.slice(-LIMITS.days) : undefined,
    };
  });
  const { risk } = input.disease as Partial<ScenarioInput['disease']>;
  return {
    ...mapRosters(month, ofPolicy),
    input: {
      ...input,
      horizon: { ...input.horizon, start, days },
      disease: {
        ...input.disease,
        ...(risk && { risk: { work: ofRisk(risk.work), rest: ofRisk(risk.rest) } }),
      },
      shifts: input.shifts?.map((shift) => ({ ...shift, risk: ofRisk(shift.risk) })),
      staff,
    },
    pins: ofSpots(month.pins),
    declined: month.declined && ofSpots(month.declined),
    changes: month.changes && ofSpots(month.changes),
  };
}

/** A month that was begun earlier takes over how the one before it has since turned out, and keeps all else. */
export function withPastFrom(month: Month, fresh: ScenarioInput): Month {
  const pasts = new Map(fresh.staff.map((person) => [person.name, person]));
  const staff = month.input.staff.map((person) => {
    const past = pasts.get(person.name);
    if (!past) return person;
    const isKnown = (name: string | number): boolean =>
      name === 'off' || (month.input.shifts ?? []).some((shift) => shift.name === name);
    const { testedPositive, fellIll } =
      (person.testedPositive ?? person.fellIll) === undefined ? past : person;
    return {
      ...person,
      previous: past.previous?.every(isKnown) ? past.previous : person.previous,
      carried: past.carried,
      ...(month.input.disease.course && { testedPositive, fellIll }),
    };
  });
  return { ...month, input: { ...month.input, staff } };
}
