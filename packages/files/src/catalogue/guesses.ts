// The words for making a scenario from a ward's own roster. A `guess` is about the whole ward, and not about one place.
import { listed, type Wording } from '@rotaguard/scenario/internal';
import type { Given, Numbers, Texts } from './parts.js';

const REASONS = {
  start: 'of what it starts with',
  usual: 'many wards use it so',
  times: 'it gives its times',
  common: 'it is common, and nobody would have a day off otherwise',
  none: 'nothing says otherwise',
};
const ABSENCES = { off: 'a day off', leave: 'paid leave', sick: 'sickness' };
const RULES = {
  rest: '11 hours of rest',
  week: 'at most 48 hours a week',
  run: 'at most 6 days running',
  nights: 'at most 4 nights running',
  afterNights: 'a day off after nights',
};
const WEEK_PARTS: Partial<Record<string, string>> = {
  'mon,tue,wed,thu,fri': ' on weekdays',
  'sat,sun': ' at weekends',
};

/** What one code was taken for. */
export interface CodeGuess {
  readonly code: string;
  readonly shift?: { name: string; hours: number; start?: string; end?: string };
  readonly room?: string;
  readonly absence?: keyof typeof ABSENCES;
  readonly isUnpaid?: boolean;
  /** Why, for the planner to confirm. A word that speaks for itself has none. */
  readonly reason?: keyof typeof REASONS | Texts<'key'>;
}
export type UsualRule = Readonly<{ rule: keyof typeof RULES; isKept: boolean }>;
export type UsualNeed = Readonly<{ shift: string; teamSize: number; days?: string[]; skills?: object }>;

function needText({ shift, teamSize, days, skills }: UsualNeed, isPage: boolean): string {
  const when = days && ((isPage ? WEEK_PARTS[days.join()] : undefined) ?? ` (${days.join(', ')})`);
  return `${teamSize} on ${shift}${when ?? ''}${skills ? `, with one of ${Object.keys(skills)[0]}` : ''}`;
}

export const GUESS_WORDS = {
  'import.noDates': ({ first }: { first?: string }) =>
    `these days, with their weekdays and titles, fit no dates${first ? ` that start on ${first}` : ''}`,
  'import.lateStart': ({ first }: Texts<'first'>) =>
    `the roster starts on ${first}, which is after the start that was asked for`,
  'import.isADate': ({ given }: Given) =>
    `this is the date ${given}, and no code; format the cell as text and type it again`,
  'import.noShifts': 'nobody has a shift in this roster',
  'import.tooManyShifts': ({ count, most }: Numbers<'count' | 'most'>) =>
    `the roster has ${count} different shifts, which is over the limit of ${most}; say in a key which codes mean the same`,
  'import.undated': ({ first = 'a Monday' }: { first?: string }, { isPage }) =>
    `Nothing gives the dates, so day 1 was taken for ${first}.${isPage ? ' Check the first day.' : ''}`,
  'import.unsureDates': ({ first, isDated }: { first: string; isDated: boolean }, { isPage }) =>
    `The sheet does not settle its ${isDated ? 'dates' : 'month'}, so its first day was taken for ${first}. Check ${isPage ? 'the first day' : 'that'}.`,
  'import.earlierRoster': (_: object, { isPage }) =>
    `The last days of this roster were taken as the days before ${isPage ? 'this month' : 'day 1'}.`,
  'import.daysBetween': ({ first }: Texts<'first'>, { isPage }) =>
    `The roster ends before ${first} with days between, so ${isPage ? "nobody's last shifts are known" : 'nobody has previous shifts'}.`,
  'import.closed': ({ days }: { days: string[] }) =>
    `There is no column for ${listed(days, 'and')}, so the ward was taken to be closed then.`,
  'import.staffList': ({ unread }: { unread: string[] }) =>
    `This was taken for the list of staff.${unread.length > 0 ? ` Its ${unread.length > 1 ? 'columns' : 'column'} ${unread.join(', ')} could not be used.` : ''}`,
  'import.stranger': ({ given }: Given) => `"${given}" is not in the roster, so the row was not read.`,
  'import.otherSheet': 'This lists neither the staff nor the codes, so it was not read.',
  'import.hoursApart': ({ person, hours }: { person: string; hours: number }, { isPage }) =>
    `${person} worked ${Math.abs(hours)} hours ${hours > 0 ? 'more' : 'less'} than their contract gives, so their ${isPage ? 'hours may differ from it by that much' : 'hoursTolerance was widened to that'}.`,
  'import.code': ({ code, shift, room, absence = 'off', isUnpaid, reason = 'none' }: CodeGuess) => {
    const times = shift?.start ? `from ${shift.start} to ${shift.end ?? ''}` : 'with no times';
    const away = absence === 'leave' && isUnpaid ? 'unpaid leave' : ABSENCES[absence];
    const what = shift
      ? `the shift ${shift.name}${room ? ` in ${room}` : ''}, ${times} and ${shift.hours} paid hours`
      : away;
    return `"${code}" was taken for ${what}, because ${typeof reason === 'string' ? REASONS[reason] : `the key says "${reason.key}"`}.`;
  },

  'guess.cover': ({ room, needs }: { room: string; needs: UsualNeed[] }, { isPage }) =>
    `${room} was taken to need what it usually had: ${needs.map((need) => needText(need, isPage)).join('; ') || 'nobody'}.`,
  'guess.shares': ({ hours, shares }: { hours: number; shares: { person: string; share: number }[] }) =>
    `These shares of a ${hours}-hour week were taken from the hours worked: ${shares.map(({ person, share }) => `${person} ${share}`).join(', ')}.`,
  'guess.noNights': ({ people }: { people: string[] }) =>
    `These people worked no nights, and were taken to work none: ${people.join(', ')}.`,
  'guess.rules': ({ rules }: { rules: UsualRule[] }, { isPage }) =>
    `These rules were assumed for everyone: ${rules.map(({ rule, isKept }) => RULES[rule] + (isKept ? '' : ' where possible')).join(', ')}. Lone days, split weekends and changes of shift ${isPage ? 'are avoided where possible' : 'cost a few points'}.`,
  'guess.risks': {
    command: 'The risks under disease are made up, since a roster says nothing of them. Put in your own.',
    page: 'The risks of infection are made up, since a roster says nothing of them. You can put in your own under Ward.',
  },
} satisfies Record<string, Wording>;
