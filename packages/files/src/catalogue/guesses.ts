// The words for making a scenario from a ward's own roster. A `guess` is about the whole ward, and not about one place.
import { counted } from '@rotaguard/scenario';
import { listed, type Wording } from '@rotaguard/scenario/internal';
import { type Given, kindText, type Texts } from './parts.js';

const REASONS = {
  start: 'of what it starts with',
  usual: "many wards that write in this sheet's language use it so",
  times: 'it gives its times',
  common: 'it is common, and the sheet shows days off in another way',
  none: 'nothing says what it means',
};
const ABSENCES = {
  off: 'a day off',
  leave: 'paid leave',
  sick: 'sickness',
  unknown: 'no work until you say what it is',
};
const RULES = {
  rest: (hours: number) => `${hours} hours of rest`,
  week: (hours: number) => `at most ${hours} hours in any 7 days`,
  run: (days: number) => `at most ${counted(days, 'day')} running`,
  long: (days: number) => `at most ${counted(days, 'long day')} running`,
  wholeDays: (days: number) => `at most ${counted(days, 'shift')} of over 16 hours running`,
  nights: (days: number) => `at most ${counted(days, 'night')} running`,
  afterNights: (days: number) => `${counted(days, 'day')} off after nights`,
  calls: (days: number) => `at most ${counted(days, 'call')} running`,
};
const WEEK_PARTS: Partial<Record<string, string>> = {
  'mon,tue,wed,thu,fri': ' on weekdays',
  'sat,sun': ' at weekends',
};

/** The codes of what a reading is unsure of, the gravest first. */
export const DOUBTS: readonly string[] = [
  'import.noDates',
  'import.undated',
  'import.unsureDates',
  'grid.slip',
  'grid.otherWeekdays',
  'grid.superseded',
  'import.noName',
  'import.numberNames',
  'import.repeated',
  'import.alike',
  'import.standIn',
  'grid.unsureRows',
  'import.otherTeams',
  'import.noDayAbove',
  'import.noSuchDay',
  'import.emptyWeekdays',
  'import.rareShifts',
  'import.notTogether',
  'import.awayAtWork',
  'import.anyPost',
  'import.hoursFar',
  'import.contract',
];

/** What one code was taken for. It has neither a shift nor an absence if that is unknown. */
export interface CodeGuess {
  readonly code: string;
  readonly shift?: {
    name: string;
    hours: number;
    start?: string;
    end?: string;
    booked?: boolean;
    onCall?: boolean;
  };
  readonly room?: string;
  readonly absence?: 'off' | 'leave' | 'sick';
  readonly isUnpaid?: boolean;
  readonly reason?: keyof typeof REASONS | Texts<'key'>;
}
type People = Record<'people', string[]>;
/** Where the sheet did not keep the usual value, `value` is what it kept. Without one, it kept none. */
export type UsualRule = Readonly<{
  rule: keyof typeof RULES;
  isKept: boolean;
  usual: number;
  value?: number;
}>;
export type UsualNeed = Readonly<{ shift: string; teamSize: number; days?: string[]; skills?: object }>;

const some = (names: readonly string[]): string =>
  listed(names.length > 6 ? [...names.slice(0, 5), `${names.length - 5} more`] : names, 'and');

function ruleText({ rule, isKept, usual, value }: UsualRule): string[] {
  const wish = isKept || rule === 'rest' ? [] : [`${RULES[rule](usual)} where possible`];
  return [...(value ? [RULES[rule](value)] : []), ...wish];
}

function needText({ shift, teamSize, days, skills }: UsualNeed, isPage: boolean): string {
  const when = days && ((isPage ? WEEK_PARTS[days.join()] : undefined) ?? ` (${days.join(', ')})`);
  return `${teamSize} on ${shift}${when ?? ''}${skills ? `, with one of ${Object.keys(skills)[0]}` : ''}`;
}

export const GUESS_WORDS = {
  'import.noDates': ({ first = 'a Monday' }: { first?: string }, { isPage }) =>
    `The days, their weekdays and the titles do not agree on any dates, so the first day was taken for ${first}. Check ${isPage ? 'the first day' : 'that'}.`,
  'import.lateStart': ({ first }: Texts<'first'>) =>
    `the roster starts on ${first}, which is after the start that was asked for`,
  'import.isADate': ({ given }: Given) =>
    `this is the date ${given}, and no code; format the cell as text and type it again`,
  'import.nobody': 'no names were found beside these days or under them; say which cells hold the names',
  'import.noShifts': ({ codes }: { codes: string[] }) =>
    codes.length > 0
      ? `none of the codes is known to be a shift; say which of ${listed(
          codes.map((code) => `"${code}"`),
          'and',
        )} and any others are`
      : 'nobody has a shift in this roster; give the code and the times of each shift that the ward has',
  'import.rareShifts': ({ most, codes }: { most: number; codes: Texts<'code' | 'shift'>[] }) =>
    `A ward can have ${most} shifts, so each of the rarest was taken for the one most like it: ${codes.map(({ code, shift }) => `"${code}" for ${shift}`).join(', ')}.`,
  'import.notTogether': ({ shifts, taken }: { shifts: string[]; taken: string }) =>
    `${listed(shifts, 'and')} cannot be held on one day, so each such day was taken for ${taken}.`,
  'import.noName': ({ people }: People) =>
    `There are duties without a name, so ${some(people)} ${people.length > 1 ? 'were' : 'was'} named by place. Say who works them, or where the names are.`,
  'import.numberNames': 'The people were named by these numbers. If the names are elsewhere, say where.',
  'import.repeated': ({ given }: Given) =>
    `This name comes twice, so it was taken for another person, "${given}". If it is the same person, give both one name.`,
  'import.alike': ({ pairs }: { pairs: Texts<'name' | 'other'>[] }) =>
    `These were taken for different people: ${pairs.map(({ name, other }) => `${name} and ${other}`).join('; ')}. If two are the same person, give both one name.`,
  'import.standIn': ({ people }: People) =>
    `${some(people)} ${people.length > 1 ? 'were' : 'was'} taken for staff, and will be given shifts. Leave out any that only stands for outside cover or a vacancy.`,
  'import.notInSheet': ({ people }: People) =>
    `The layout speaks of ${some(people)}, but the sheet has no such name.`,
  'import.otherDates': ({ given }: Given) =>
    `No days were found at ${given}, so they were looked for elsewhere. To have cells taken for days whatever they hold, give all of them.`,
  'import.awayAtWork': ({ people }: People) =>
    `These hold a post on a day on which the sheet also has them on leave, and were taken to be at work: ${some(people)}.`,
  'import.anyPost': (_: object, { isPage }) =>
    `The sheet is too short to show who can hold which post, so a plan may give anyone any of them. Say otherwise ${isPage ? 'under Ward' : 'with maxShifts'}.`,
  'import.hoursFar': ({ people, hours }: People & { hours: number }) =>
    `The hours worked by ${some(people)} are far from the contract that the sheet gives. Check their contracts and the hours of each code. Full time was taken for ${hours} hours a week.`,
  'import.otherTeams': ({ tabs }: { tabs: string[] }) =>
    `The same days, with other people, are on ${some(tabs.map((tab) => `"${tab}"`))}. If they are one ward, have those tabs read too.`,
  'import.noDayAbove': ({ given }: Given) =>
    `"${given}" has no day beside it in the dates, so it was not read.`,
  'import.noSuchDay': ({ given }: Given) =>
    `"${given}" stands under a day that the month does not have, so it was not read.`,
  'import.emptyWeekdays': ({ count, code }: { count: number; code: string }) =>
    `The sheet has a code for days off, and yet ${count} weekdays are empty. They were taken for days off. If they are days of work, say what the code "${code}" means.`,
  'import.contract': ({ people, hours }: People & { hours: number }) =>
    `${some(people)} worked too little here to show a contract, so ${hours} hours a week were assumed. Say what is right.`,
  'import.noPost': ({ people }: People) =>
    `${some(people)} ${people.length > 1 ? 'hold' : 'holds'} no post on any day, and so ${people.length > 1 ? 'were' : 'was'} left out.`,
  'import.unfilled': ({ first, last }: Texts<'first' | 'last'>) =>
    `The roster is filled in from ${first} to ${last}. Of its other days, only later leave was taken.`,
  'import.tooLong': ({ most, first = 'the end' }: { most: number; first?: string }) =>
    `The roster is longer than ${most} days, so the last ${most} were taken, from ${first}.`,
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
  'import.code': ({ code, shift, room, absence, isUnpaid, reason = 'none' }: CodeGuess) => {
    const times = shift?.start ? `from ${shift.start} to ${shift.end ?? ''}` : 'with no times';
    const away = absence === 'leave' && isUnpaid ? 'unpaid leave' : ABSENCES[absence ?? 'unknown'];
    const what = shift
      ? `the shift ${shift.name}${room ? ` in ${room}` : ''}, ${times} and ${shift.hours} paid hours${kindText(shift)}`
      : away;
    const why =
      typeof reason === 'string'
        ? REASONS[reason]
        : `the key says ${(shift ?? absence) ? '' : 'only '}"${reason.key}"`;
    return `"${code}" was taken for ${what}, because ${why}.`;
  },
  'import.otherKey': ({ code, words }: Texts<'code' | 'words'>) =>
    `The key says that "${code}" is "${words}", but it was taken for what you have said of it.`,

  'guess.cover': ({ room, needs }: { room: string; needs: UsualNeed[] }, { isPage }) =>
    `${room} was taken to need what it usually had: ${needs.map((need) => needText(need, isPage)).join('; ') || 'nobody'}.`,
  'guess.shares': ({ hours, shares }: { hours: number; shares: { person: string; share: number }[] }) =>
    `These shares of a ${hours}-hour week were taken from the hours worked: ${shares.map(({ person, share }) => `${person} ${share}`).join(', ')}.`,
  'guess.noNights': ({ people }: { people: string[] }) =>
    `These people worked no nights, and were taken to work none: ${people.join(', ')}.`,
  'guess.posts': ({ posts }: { posts: (People & Texts<'post'>)[] }) =>
    `These were kept to those who usually have them: ${posts.map(({ post, people }) => `${post} to ${some(people)}`).join('; ')}.`,
  'guess.rules': ({ rules }: { rules: UsualRule[] }, { isPage }) =>
    `These rules were assumed for everyone: ${rules.flatMap(ruleText).join(', ')}. To cover an absence, all but the hours of rest may bend, and a shift of overtime is allowed. Lone days, split weekends and changes of shift ${isPage ? 'are avoided where possible' : 'cost a few points'}.`,
  'guess.risks': {
    command: 'The risks under disease are made up, since a roster says nothing of them. Put in your own.',
    page: 'The risks of infection are made up, since a roster says nothing of them. You can put in your own under Ward.',
  },
} satisfies Record<string, Wording>;
