// The people of a later sheet, as a ward's staff.
import { FULL_TIME_HOURS } from '@rotaguard/scenario/internal';
import { changeSettings, type Settings, settingsOf, type Ward } from '@rotaguard/ward';
import { noteOf } from '../errors.js';
import { lookUp } from '../grid/layout.js';
import { inputOf, type LaterSheet } from './later-sheet.js';
import type { Taken } from './sheet.js';
import { isSameName, shiftMeant } from './sheet-codes.js';
import { staffFinder } from './sheet-people.js';

type Person = Settings['staff'][number];

/** Those whom the ward lacks join it on a date, and hours that are given for the others hold from then. */
export function takeStaff(ward: Ward, { own, given, source }: LaterSheet, from: string): Taken {
  const [settings, idOf, people] = [settingsOf(ward, from), staffFinder(ward), own.roster?.people ?? []];
  const { everyone } = settings;
  const shareOf = (hours: number, person?: Person): number =>
    Number((hours / (person?.fullTimeHours ?? everyone?.fullTimeHours ?? FULL_TIME_HOURS)).toFixed(4));
  const answerFor = lookUp(given.people);
  const stayers = settings.staff.map((entry) => {
    const row = people.find((each) => idOf(each) === entry.id);
    const hours = row && (answerFor(row.given)?.hours ?? answerFor(row.name)?.hours);
    return hours === undefined ? entry : { ...entry, fte: shareOf(hours, entry) };
  });

  // Where contracts are counted in days, a share of full time would be a second contract.
  const hasShares = [everyone, ...settings.staff].some((each) => each?.fte !== undefined);
  const joiners = people.filter((row) => idOf(row) === undefined);
  const entries = joiners.map(({ name, hours }): Person => {
    const {
      skills,
      from: joins,
      maxShifts = {},
    } = inputOf(own)?.staff.find((each) => isSameName(each.name, name)) ?? {};
    const barred = Object.entries(maxShifts).filter(([shift]) => shiftMeant(settings.shifts, shift));
    return {
      name,
      from: joins ?? from,
      skills,
      fte: hasShares ? shareOf(hours) : undefined,
      maxShifts: barred.length > 0 ? Object.fromEntries(barred) : undefined,
    };
  });
  return {
    edit: changeSettings(ward, { ...settings, staff: [...stayers, ...entries] }, { from, today: from }),
    notes: joiners.map(({ name, hours, basis }, place) =>
      noteOf(source.name, 'sheet.joined', {
        person: name,
        date: String(entries[place].from),
        hours: hasShares ? hours : undefined,
        barred: Object.keys(entries[place].maxShifts ?? {}),
        isGuess: basis !== 'answer' && basis !== 'sheet',
      }),
    ),
  };
}
