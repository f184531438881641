// Tells which of a later sheet's people are on the ward's staff, and asks about those who may be.
import { FULL_TIME_HOURS } from '@rotaguard/scenario/internal';
import { settingsOf, type Ward } from '@rotaguard/ward';
import { namesOf, tablesOf } from '@rotaguard/ward/internal';
import { noteOf, type Warning } from '../errors.js';
import { alikeFinder, areTwoPeople } from '../grid/alike.js';
import { lookUp } from '../grid/layout.js';
import { personFinder } from '../grid/names.js';
import { isStandIn } from '../grid/vocabulary.js';
import type { FoundPerson, OwnSheet } from '../import/own-sheet.js';
import { LAST_DATE } from './sheet.js';

/** The ward's own questions take the place of these. */
const OF_FIRST_NAMES = /^import\.(alike|standIn|contract|hoursFar|anyPost)$/;

const idsOf = (ward: Ward): string[] =>
  [...tablesOf(ward).staff.values()].flatMap(({ id, removed }) => (removed === true ? [] : id));

/** Finds the id of someone who is or was on the staff. */
export function staffFinder(ward: Ward): (row: FoundPerson) => string | undefined {
  const ids = idsOf(ward);
  const find = personFinder(ids.map((id) => namesOf(ward).get(id) ?? ''));
  return ({ name }) => ids.at(find(name) ?? Infinity);
}

/** A new name that is like another, or that stands for outside cover, joins the staff only once it is given hours. */
export function newcomersToAsk(ward: Ward, { roster, layout }: OwnSheet): { given: string; like?: string }[] {
  const [people, idOf, answerFor] = [roster?.people ?? [], staffFinder(ward), lookUp(layout.people)];
  const joiners = people.filter((row) => idOf(row) === undefined);
  const known = [
    ...idsOf(ward).map((id) => ({
      name: namesOf(ward).get(id) ?? '',
      days: people.find((row) => idOf(row) === id)?.days,
    })),
    ...joiners,
  ];
  const find = alikeFinder(known.map(({ name }) => name));
  return joiners.flatMap((row) => {
    const { given, name, days } = row;
    if ((answerFor(given)?.hours ?? answerFor(name)?.hours) !== undefined) return [];
    const like = find(name).find(
      (place) => place < known.indexOf(row) && !areTwoPeople(days, known[place].days),
    );
    return like !== undefined || isStandIn(name) ? { given, like: known.at(like ?? Infinity)?.name } : [];
  });
}

/** A reading in which the staff have the ward's contracts, and the newcomers who must be asked about have none. */
export function asStaffOf(ward: Ward, own: OwnSheet, file: string): OwnSheet {
  const { staff, everyone } = settingsOf(ward, own.found?.start ?? LAST_DATE);
  const [idOf, asked, changed] = [staffFinder(ward), newcomersToAsk(ward, own), [] as Warning[]];
  const people = own.roster?.people.map((row): FoundPerson => {
    if (asked.some(({ given }) => given === row.given)) return { ...row, basis: 'unknown' };
    const person = staff.find(({ id }) => id === idOf(row));
    if (!person || row.basis === 'answer') return row;
    const share = typeof person.fte === 'number' ? person.fte : 1;
    const fullTime = person.fullTimeHours ?? everyone?.fullTimeHours ?? FULL_TIME_HOURS;
    const hours = Number((share * fullTime).toFixed(1));
    // The sheet may give a share, which it takes of a usual week, or hours.
    if (
      row.basis === 'sheet' &&
      [hours, share * FULL_TIME_HOURS].every((each) => Math.abs(each - row.hours) > 0.1)
    )
      changed.push(noteOf(file, 'sheet.otherContract', { person: row.name, hours, given: row.hours }));
    return { ...row, hours, basis: 'ward' };
  });
  return {
    ...own,
    roster: own.roster && people && { ...own.roster, people },
    doubts: [...changed, ...own.doubts.filter(({ code = '' }) => !OF_FIRST_NAMES.test(code))],
  };
}
