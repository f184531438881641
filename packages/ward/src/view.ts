// A month, or any other span, is a view of the record.
import { type Policy, range, type Roster, type ScenarioInput } from '@rotaguard/scenario';
import { checkSpan } from './checks.js';
import { type Dates, lengthOf } from './dates.js';
import { awayIn, dutiesIn } from './duties.js';
import { type Cast, castOf, inputOf } from './input.js';
import { rosterOf } from './joined.js';
import { EVERYONE, readLayer } from './layers.js';
import type { Ward } from './record.js';
import type { Ids } from './settings.js';

export interface View extends Dates {
  /** The scenario of these dates, with the settings of the first. */
  readonly input: ScenarioInput;
  /** The id of each of its people, shifts and rooms. */
  readonly ids: Ids;
  /** Their roster. Sickness and isolation are its absences. */
  readonly policy: Required<Policy>;
}

/** It parses nothing, so it is quick, and is there even while the settings are not valid. It has no balances. */
export function viewOf(ward: Ward, span: Dates): View {
  checkSpan(span);
  return viewFrom(ward, castOf(ward, span));
}

export function viewFrom(ward: Ward, cast: Cast): View {
  const { span, ids } = cast;
  const [input, days] = [inputOf(ward, cast), lengthOf(span)];
  const [tests, sick] = [readLayer(ward, 'tests', span), awayIn(ward, span, ['sick'])];
  const testDaysOf = (id: string): number[] => range(days).filter((day) => tests.get(id)?.[day]);
  const roster: Roster = rosterOf(dutiesIn(ward, span), ids, days, input).flatMap((line) => {
    const testDays = testDaysOf(ids.staff[line.person]);
    if (input.staff[line.person].optional && !line.pattern.some(Boolean)) return [];
    return testDays.length > 0 ? { ...line, testDays } : line;
  });
  const absences = ids.staff.flatMap((id, person) =>
    [...(sick.get(id) ?? [])].sort((a, b) => a - b).map((day) => ({ person, day })),
  );
  return {
    from: span.from,
    until: span.until,
    input,
    ids,
    policy: { roster, chosenTestDays: testDaysOf(EVERYONE), absences },
  };
}
