import type { Warning } from '@rotaguard/files';
import type { Policy, ScenarioInput } from '@rotaguard/scenario';
import { apply, type Dates, type Ward, wardFrom } from '@rotaguard/ward';
import { datesOf, datesOfPeriod, readLayer, writeLayer } from '@rotaguard/ward/internal';
import { duringWithYear } from '../ward/days.js';
import { keepExtras } from '../ward/extras.js';

export interface Opened {
  readonly ward: Ward;
  /** The dates that its file was for. */
  readonly span?: Dates;
}

/** A roster from a file is the one on show, and the one to compare with. */
export function opened(
  file: string,
  input: ScenarioInput,
  policy: Policy | undefined,
  given: readonly Warning[],
): Opened {
  const span = datesOfPeriod({ input });
  const ward = wardFrom(input, policy, { start: span.from });
  const dates = datesOf(span);
  const own = [...(policy ? readLayer(ward, 'duties', span) : [])].flatMap(([person, days]) =>
    days.map((value = [], day) => ({ person, date: dates[day], value })),
  );
  const message = `The file has no dates, so it was taken to run ${duringWithYear(span)}.`;
  const notes = [...given, ...(input.horizon.start ? [] : [{ file, place: '', message }])];
  return {
    ward: apply(ward, { ...keepExtras(ward, { notes }), days: writeLayer('own', own) }),
    span,
  };
}
