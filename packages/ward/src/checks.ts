import { LIMITS } from '@rotaguard/scenario';
import { type Dates, isDate, lengthOf } from './dates.js';
import type { Ward } from './record.js';
import { type List, tablesOf } from './tables.js';
import { refuse } from './words.js';

export function checkDates({ from, until }: Dates, most = Infinity): void {
  for (const given of [from, until] as unknown[])
    if (!isDate(given)) refuse('dates.notADate', { given: String(given) });
  if (until < from) refuse('dates.backwards', { from, until });
  if (lengthOf({ from, until }) > most) refuse('dates.tooMany', { count: lengthOf({ from, until }), most });
}

export const checkSpan = (span: Dates): void => checkDates(span, LIMITS.days);

export function checkEntry(ward: Ward, list: List, id: string): void {
  if (!tablesOf(ward)[list].has(id))
    refuse('entry.unknown', { of: list === 'staff' ? 'person' : list.slice(0, -1), given: id });
}
