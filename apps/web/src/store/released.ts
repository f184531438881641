// The release kept one piece of work, as JSON in local storage. It becomes a ward with one month.
import { cellAt, type Month } from '../month/month.js';
import { oneByOne } from '../month/names.js';

export const RELEASE_KEY = 'rotaguard';

type Work = Omit<Month, 'version' | 'id' | 'ward'> & { readonly version: number };

export function monthFromRelease(text: string): Month | undefined {
  const work = parsed(text);
  if (work?.version !== 1) return undefined;
  // Two tabs that take it over at once arrive at the same month.
  const id = `release${Array.from(text).reduce((hash, character) => (Math.imul(hash, 31) + character.charCodeAt(0)) >>> 0, 0)}`;
  const input = oneByOne(work.input);
  const roster = work.roster && {
    ...work.roster,
    absences: work.roster.absences.map((spot) => ({ ...spot, was: cellAt(work.previous, spot) })),
  };
  return {
    ...work,
    version: 2,
    id,
    ward: id,
    input,
    roster,
    settled: roster,

    // The release's calendar events have no ward in their ids, and must keep those ids.
    calendarId: work.calendarId ?? '',
  };
}

function parsed(text: string): Work | null {
  try {
    return JSON.parse(text) as Work | null;
  } catch {
    return null;
  }
}
