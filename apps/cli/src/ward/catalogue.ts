// The words for the faults and warnings of the commands on a ward.
import { counted } from '@rotaguard/scenario';
import { type Hint, hintText, listed, type Wording } from '@rotaguard/scenario/internal';

type Texts<Key extends string> = Record<Key, string>;

export const WARD_COMMAND_WORDS = {
  'out.isWard':
    'a ward file is never written over, and only "import" and "init" make one; choose another name',

  'ward.needed':
    'this command needs a ward file, whose name ends in .ward.json; "rotaguard import" makes one',
  'ward.unwanted':
    'this is a ward file, which cannot be used here. "rotaguard evaluate" with --out FILE.xlsx writes some of its dates as a scenario with its roster',
  'ward.notACopy': ({ file }: Texts<'file'>) =>
    `this is no copy of ${file} but another ward, so the two cannot be merged`,
  'ward.tooLarge': ({ most }: { most: number }) =>
    `it would be over ${most / 1e6} MB, which is too large to be read back, so nothing was written`,
  'ward.noRoster': ({ dates }: Texts<'dates'>) =>
    `there is no roster for ${dates}; "rotaguard plan" with --save makes one`,
  'ward.emptyPast': ({ dates }: Texts<'dates'>) =>
    `There was no roster for ${dates}, so nobody owes hours for that time and it is left out.`,
  'ward.past': ({ date, today }: Texts<'date' | 'today'>) => `${date} is past, since today is ${today}`,
  'ward.noCase': ({ dates }: Texts<'dates'>) =>
    `there is no known case that bears on ${dates}; "rotaguard record" takes positive or ill`,
  'ward.noBreach': ({ person, dates }: Texts<'person' | 'dates'>) =>
    `${person} has no breach left to accept in ${dates}`,
  'ward.noWorkbook': 'it keeps no workbook of its own; pass one with --like',

  'ward.startTaken': ({ start }: Texts<'start'>) =>
    `It has no dates, so its first day was taken to be Monday ${start}. To choose another, pass --start.`,
  'ward.notMonday': ({ start }: Texts<'start'>) =>
    `Its day 1 was a Monday, and ${start} is not. Days that are given by number, and any roster, now fall on other weekdays.`,
  'ward.noRosterTaken': ({ start }: Texts<'start'>) =>
    `It has no whole roster for the days from ${start}, so the ward starts without one.`,
  'ward.usualCourse': ({ preset }: Texts<'preset'>) =>
    `The disease was taken to run the course of ${preset}, which sets a case's days at home. "rotaguard settings" can change it.`,
  'ward.unrostered': ({ dates }: { dates: string[] }) =>
    `There is no roster for ${listed(dates, 'and')}, so everyone counts as off then.`,
  'ward.notOnStaff': ({ person, date }: Texts<'person' | 'date'>) =>
    `${person} is not on the staff on ${date}.`,
  'ward.sameName': ({ names }: { names: string[] }) =>
    `Both copies gave the same name, which is now ${listed(names, 'and')}. If that is one and the same, undo one of the changes that added it.`,
  'ward.clash': ({ what, file }: Texts<'what' | 'file'>) =>
    `Both copies set ${what}, and what ${file} had holds.`,
  'ward.moreClashes': ({ count }: { count: number }) =>
    `The copies differed in ${counted(count, 'more place')}.`,
  'ward.noCourse': ({ days }: { days: number }) =>
    `The disease has no course, so a case stays at home for ${counted(days, 'day')}, and cannot be traced. "rotaguard settings" can give it one.`,
  'ward.worksThatDay': ({ person, date }: Texts<'person' | 'date'>) =>
    `${person} is rostered on ${date}, and is taken to work that shift. If they do not, record this again with --off-that-day.`,
  'ward.away': ({ person, date }: Texts<'person' | 'date'>) =>
    `${person} is away or not on the staff on ${date}, so the shift does not count while that stands.`,
  'ward.replansPublished': ({ dates }: { dates: string[] }) =>
    `The staff have seen the roster for ${listed(dates, 'and')}, which this plans anew. "rotaguard replan" changes as little as it can.`,
  'ward.unsavedCalendar':
    'The calendars are of a roster that the ward has not saved, so its later calendars will not cancel their events.',
  'ward.testsPast': ({ count }: { count: number }) =>
    `The best day is past for ${counted(count, 'test')}, which ${count > 1 ? 'were' : 'was'} not booked. "rotaguard record" books a test on any day.`,

  'usage.date': ({ flag, given }: Texts<'flag' | 'given'>) =>
    `${flag}: "${given}" is not a date; write it as YYYY-MM-DD`,
  'usage.wardOnly': ({ flag, file }: Texts<'flag' | 'file'>) =>
    `${flag} is for a ward file, and ${file} is not one; "rotaguard import" with --out FILE.ward.json makes one`,
  'usage.wardRoster': ({ file, given }: Texts<'file' | 'given'>) =>
    `${file} is a ward file, which has its own roster, so leave out ${given}; --from and --until choose the dates`,
  'usage.wardStaff': '--staff is for a scenario; "rotaguard settings" changes a ward\'s staff',
  'usage.ownLayout': '--own-layout needs an .xlsx or .xlsm file for --out, and no --like',
  'usage.oneRoster': 'a scenario takes at most one roster into a ward',
  'usage.dated': ({ file, start }: Texts<'file' | 'start'>) =>
    `--start is for a scenario without dates, and ${file} starts on ${start}`,
  'usage.kind': ({ flag, kinds }: { flag: string; kinds: string[] }) =>
    `${flag} is only for ${listed(kinds, 'and')}`,
  'usage.name': ({ of, given, hint }: Texts<'of' | 'given'> & { hint: Hint }) =>
    `there is no ${of} "${given}"; ${hintText(hint)}`,
  'usage.which': ({ of, names }: { of: string; names: string[] }) =>
    `say with --${of} which it is: ${listed(names, 'or')}`,
  'usage.fact': ({ file, given }: Texts<'file' | 'given'>) =>
    `${file} has no fact "${given}"; "rotaguard facts" lists their ids`,
  'usage.factDays': ({ dates }: Texts<'dates'>) => `the fact has none of those days: it is for ${dates}`,
  'usage.notOnStaff': ({ person, dates }: Texts<'person' | 'dates'>) =>
    `${person} is not on the staff in ${dates}`,
  'usage.rule': ({ rules }: { rules: string[] }) => `--rule: the breaches are of ${listed(rules, 'and')}`,
  'usage.nothingToUndo': ({ file }: Texts<'file'>) => `${file} has no change left to undo`,
  'usage.undone': ({ given }: Texts<'given'>) => `the change "${given}" is undone already`,
  'usage.sent':
    'calendars that have gone out cannot be called back; the next ones cancel whatever is no longer so',
  'usage.settings':
    '--out writes the settings, and a file after the ward reads them, perhaps with --always; do one at a time',
} satisfies Record<string, Wording>;
