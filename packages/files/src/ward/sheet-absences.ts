// The leave and sickness that a sheet shows, as a ward's facts.
import { type Dates, type Edit, factsOf, type NewFact, record, type Ward } from '@rotaguard/ward';
import {
  type Away,
  awayIn,
  common,
  datesOf,
  includes,
  namesOf,
  spansOf,
  takeBackDays,
  together,
} from '@rotaguard/ward/internal';
import { noteOf, type Warning } from '../errors.js';
import { sheetOf, type Taken } from './sheet.js';

/** For the id of each person in a sheet, and each date that it shows: why they are away, if they are. */
export type Absences = ReadonlyMap<string, ReadonlyMap<string, Away | undefined>>;

const KINDS: readonly Away[] = ['leave', 'unpaidLeave', 'sick'];

/** Records a sheet's absences. It overrules those that came from an earlier sheet, but none that were recorded by hand. */
export function takeAbsences(ward: Ward, span: Dates, absences: Absences, file: string): Taken {
  const imports = sheetOf(ward) ? ward.changes.filter(({ name }) => name === 'import') : [];
  const imported = new Set(imports.flatMap(({ rows = [] }) => rows.map(({ id }) => id)));
  const overruled = factsOf(ward, span).flatMap((fact) => {
    const { id, kind, person } = fact;
    const own = imported.has(id) && KINDS.some((each) => each === kind) ? absences.get(person) : undefined;
    const dates = datesOf(common(fact, span)).filter((date) => own?.has(date) && own.get(date) !== kind);
    // A fact that loses days from its middle keeps its id for the first part.
    return spansOf(dates)
      .toReversed()
      .map((days) => ({ id, person, days }));
  });
  const notes: Warning[] = overruled.map(({ person, days }) =>
    noteOf(file, 'sheet.takenBack', { person: namesOf(ward).get(person) ?? '', ...days }),
  );
  const steps = overruled.map(({ id, days }) => (each: Ward): Edit => {
    const facts = factsOf(each, days).filter((fact) => fact.id === id && includes(fact, days.from));
    return takeBackDays(each, facts, days);
  });
  return { edit: together(ward, 'import', ...steps, (each) => recordNew(each, span, absences)), notes };
}

function recordNew(ward: Ward, span: Dates, absences: Absences): Edit {
  const dates = datesOf(span);
  const facts = KINDS.flatMap((kind) => {
    const known = awayIn(ward, span, [kind]);
    return [...absences].flatMap(([person, own]) =>
      spansOf(dates.filter((date, day) => own.get(date) === kind && !known.get(person)?.has(day))).map(
        (days): NewFact => ({ kind, person, ...days }),
      ),
    );
  });
  return record(ward, ...facts);
}
