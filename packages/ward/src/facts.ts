// Facts lie over the duties, and erase none of them.
import { foldName, nameFinder } from '@rotaguard/scenario';
import { hintFor, OFF, onceFor } from '@rotaguard/scenario/internal';
import { checkDates, checkEntry } from './checks.js';
import { addDays, type Dates, meets } from './dates.js';
import { onceForPart } from './once.js';
import { type Edit, newId, type Ward } from './record.js';
import { FACT_KINDS, type Row } from './schema.js';
import { presentIds } from './settings.js';
import { namesOf, tablesOf } from './tables.js';
import { refuse } from './words.js';

export interface Fact extends Dates {
  readonly id: string;
  /**
   * `leave` is paid. `positive` and `ill` report a case on `from`, and their `until` can keep the person at home for
   * longer than the ward's isolation does. `declined` is a refusal to cover, and `exception` is an accepted breach.
   */
  readonly kind:
    'leave' | 'unpaidLeave' | 'sick' | 'positive' | 'ill' | 'wish' | 'test' | 'declined' | 'exception';
  /** Their id. */
  readonly person: string;
  /** For a wish: a shift's id or `off`, and without it any work; whether it is wanted; and its points. */
  readonly shift?: string;
  readonly want?: boolean;
  readonly weight?: number;
  /** For a report of a case: whether they stay at home on that very day too. */
  readonly offThatDay?: boolean;
  /** For a test: the id of a report of the case that it was booked for. Taking the case back takes the test back too. */
  readonly case?: string;
  /** For an exception: the scenario's key for the rule, and the total or the length of the run that is accepted. */
  readonly rule?: string;
  readonly amount?: number;
}

export const isReport = ({ kind }: Pick<Fact, 'kind'>): boolean => kind === 'positive' || kind === 'ill';

/** A test outlives its report if the same person's case has another within so many days. */
const DAYS_BETWEEN_REPORTS = 7;

export const standingFacts = onceForPart('rows', (ward: Ward): readonly Fact[] => {
  const { facts } = tablesOf(ward);
  const all = [...facts.values()].filter(({ removed }) => !removed) as Fact[];
  const reports = all.filter(isReport);
  function hasCase(id: string): boolean {
    const { person, from } = (facts.get(id) ?? {}) as Partial<Fact>;
    const near = from && {
      from: addDays(from, -DAYS_BETWEEN_REPORTS),
      until: addDays(from, DAYS_BETWEEN_REPORTS),
    };
    return reports.some(
      (each) => each.person === person && near && meets(near, { ...each, until: each.from }),
    );
  }
  return all
    .filter((fact) => fact.case === undefined || hasCase(fact.case))
    .sort((a, b) => Number(a.from > b.from) - Number(a.from < b.from));
});

const withoutColumns = onceFor(
  (fact: Fact) =>
    Object.fromEntries(Object.entries(fact).filter(([key]) => key !== 'table' && key !== 'removed')) as Fact,
);

/** The facts that have not been taken back, by their first dates: all of them, or those with a day in a span. */
export function factsOf(ward: Ward, span?: Dates): Fact[] {
  return standingFacts(ward)
    .filter((fact) => !span || meets(fact, span))
    .map(withoutColumns);
}

/** The id of someone on the staff, by their name in any case and spacing. Throws `WardError`. */
export function personNamed(ward: Ward, name: string): string {
  const [{ staff }, names] = [presentIds(ward), namesOf(ward)];
  const known = staff.map((id) => names.get(id) ?? '');
  const fuller = known.filter((each) => foldName(each).split(' ').includes(foldName(name)));
  const hint = fuller.length === 1 ? { nearest: fuller[0] } : hintFor(name, known);
  return staff[nameFinder(known)(name) ?? refuse('person.unknown', { given: name, hint })];
}

/** A fact to record. Without `until` it is of one day. With the id of one that stands, it takes that one's place. */
export type NewFact = Omit<Fact, 'id' | 'until'> & Partial<Pick<Fact, 'id' | 'until'>>;

/** Throws `WardError` for a fact about nobody, or with its dates backwards. */
export function record(ward: Ward, ...facts: readonly NewFact[]): Edit {
  return { name: 'record', rows: facts.map((fact) => rowOf(ward, fact)) };
}

export function rowOf(ward: Ward, fact: NewFact): Row {
  const {
    id = newId(),
    kind,
    person,
    from,
    until = from,
    shift,
    want,
    weight,
    offThatDay,
    rule,
    amount,
  } = fact;
  if (!FACT_KINDS.includes(kind)) refuse('fact.kind', { given: kind, kinds: [...FACT_KINDS] });
  checkEntry(ward, 'staff', person);
  if (shift !== undefined && shift !== OFF) checkEntry(ward, 'shifts', shift);
  checkDates({ from, until });
  return {
    table: 'facts',
    id,
    kind,
    person,
    from,
    until,
    shift,
    want,
    weight,
    offThatDay,
    case: fact.case,
    rule,
    amount,
    removed: false,
  };
}

/** Takes back some facts by their ids. The duties beneath them are there again. Throws `WardError`. */
export function takeBack(ward: Ward, ...ids: readonly string[]): Edit {
  for (const id of ids)
    if (tablesOf(ward).facts.get(id)?.removed ?? !tablesOf(ward).facts.has(id))
      refuse('fact.unknown', { given: id });
  return { name: 'takeBack', rows: ids.map((id) => ({ table: 'facts', id, removed: true })) };
}

/** Takes back just some days of some facts. One that loses days from its middle becomes two. */
export function takeBackDays(ward: Ward, facts: readonly Fact[], days: Dates): Edit {
  const rows = facts
    .filter((fact) => meets(fact, days))
    .flatMap((fact): Row[] => {
      const parts = [
        { ...fact, until: addDays(days.from, -1) },
        { ...fact, from: addDays(days.until, 1) },
      ].filter(({ from, until }) => from <= until);
      if (parts.length === 0) return [{ table: 'facts', id: fact.id, removed: true }];
      return parts.map((part, index) => rowOf(ward, index === 0 ? part : { ...part, id: undefined }));
    });
  return { name: 'takeBack', rows };
}
