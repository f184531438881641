// The words for reading a roster from a grid or a result file.
import { counted } from '@rotaguard/scenario';
import {
  type Day,
  type Hint,
  hintText,
  listed,
  type Voice,
  type Wording,
} from '@rotaguard/scenario/internal';
import { type Given, type Numbers, period, type Texts, ward } from './parts.js';

type Tabs = readonly { readonly name: string; readonly isHidden?: boolean }[];
type Span = Texts<'first' | 'last'>;
export type Skip =
  'struck' | 'hidden' | 'heading' | 'totals' | 'notes' | 'spare' | 'told' | 'idle' | 'odd' | 'again';
/** What a code was taken for: a shift, a day without work, or the code that it starts with. */
export type Taken = Texts<'shift'> | { absence: 'off' | 'leave' | 'sick' } | Texts<'bare'>;

const tabsText = (tabs: Tabs): string =>
  listed(
    tabs.map(({ name, isHidden }) => `"${name}"${isHidden ? ' (hidden)' : ''}`),
    'and',
  );
const spanText = ({ first, last }: Span, voice: Voice): string =>
  `the ${period(voice)}, which is ${first} to ${last}`;

function takenText(taken: Taken): string {
  if ('bare' in taken) return `"${taken.bare}", leaving out the rest`;
  if ('shift' in taken) return taken.shift;
  return { off: 'a day off', leave: 'leave, which is a day off here', sick: 'sickness' }[taken.absence];
}

type Skipped = Given & { rows: number; reason: Skip; isTurned?: boolean };

function skippedText({ given, rows, reason, isTurned }: Skipped, voice: Voice): string {
  const line = isTurned ? 'column' : 'row';
  const more =
    rows > 1
      ? `, and the ${rows > 2 ? `${rows - 1} ${line}s` : line} ${isTurned ? 'after' : 'below'} it, were`
      : ' was';
  const reasons = {
    struck: 'struck through',
    hidden: `hidden, and nobody whom the ${ward(voice)} knows`,
    heading: 'taken for a heading, having no shifts',
    totals: 'taken for totals',
    notes: 'taken for notes or a key',
    spare: `taken for a spare ${line}`,
    told: 'the layout leaves it out',
    idle: 'it comes after the staff, and has no shifts',
    odd: "what it holds is like nobody else's",
    again: 'the same people have had these days before',
  };
  return `"${given}"${more} not read as a person: ${reasons[reason]}.`;
}

export const ROSTER_WORDS = {
  'grid.noDays':
    'no row or column names the days; say which cells hold the dates, or head the days as in "name,1,2,3"',
  'grid.noNames': 'the first column must hold the names',
  'grid.tabs': ({ read, unread }: Record<'read' | 'unread', Tabs>) =>
    `The roster was read from ${tabsText(read)}, and not from ${tabsText(unread)}.`,
  'grid.missingDay': ({ day, days }: { day: Day; days: number }, voice) =>
    `there is no column for ${voice.day(day)} of the ${ward(voice)}'s ${days} days`,
  'grid.repeatedDay': ({ day }: { day?: Day }, voice) => `${day ? voice.day(day) : 'a day'} has two columns`,
  'grid.needsStart': (params: Given, voice) => voice.say({ code: 'day.needsStart', params }),
  'grid.dayOutside': (params: Numbers<'index' | 'days'>, voice) => voice.say({ code: 'day.outside', params }),
  'grid.pastTheEnd': ({ given }: Given, voice) => `"${given}" is past the end of the ${period(voice)}`,
  'grid.wrongWeekday': ({ given, day }: Given & { day: Day }, voice) =>
    `this column is headed "${given}", but would be ${voice.day(day)}`,
  'grid.ambiguousDate': ({ given }: Given) =>
    `"${given}" could have the day or the month first; write it as YYYY-MM-DD`,
  'grid.otherDates': (params: Span & Texts<'from' | 'to'>, voice) =>
    `these days are ${params.from} to ${params.to}, outside ${spanText(params, voice)}`,
  'grid.noDates': (span: Span, voice) =>
    `these days, with their weekdays and titles, fit no dates in ${spanText(span, voice)}`,
  'grid.counted': ({ first }: Texts<'first'>, voice) =>
    `The numbers were taken to count from the ${period(voice)}'s start, so that 1 is ${first}. They do not fit as days of the month.`,
  'grid.dated': ({ first, extra }: { first?: string; extra: number }, voice) =>
    [
      first && `No month is named, so the first column was taken for ${first}.`,
      extra > 0 &&
        `Of its days, ${counted(extra, 'lies', 'lie')} outside the ${period(voice)} and ${extra === 1 ? 'was' : 'were'} not read.`,
    ]
      .filter(Boolean)
      .join(' '),
  'grid.hiddenRow': ({ person }: Texts<'person'>) => `The row of ${person} is hidden, but was read.`,
  'grid.skippedRows': skippedText,
  'grid.unsureRows': (params: Skipped, voice) => `${skippedText(params, voice)} Say so if that is wrong.`,
  'grid.samePerson': ({ given }: Given) =>
    `"${given}" comes again here, never at work on the same day, and was read as one person.`,
  'grid.remarks': ({ texts }: { texts: string[] }) =>
    `Among the names, ${listed(
      texts.map((text) => `"${text}"`),
      'and',
    )} ${texts.length > 1 ? 'were taken for remarks' : 'was taken for a remark'}, and not read.`,
  'grid.slip': ({ given, date, more }: Given & { date: string; more: number }) =>
    `"${given}" is out of line with the dates around it, so it was taken for ${date}${more > 0 ? `, and the ${counted(more, 'date')} after it likewise` : ''}.`,
  'grid.otherWeekdays': ({ count }: Numbers<'count'>) =>
    `The weekday that is shown is not the date's on ${counted(count, 'day')}. The dates were taken.`,
  'grid.superseded': ({ first, last }: Span) =>
    `The days from ${first} to ${last} come twice, and were not read here.`,
  'grid.skippedColumns': ({ names, isTurned }: { names: string[]; isTurned?: boolean }) =>
    `${isTurned ? 'Row' : 'Column'}${names.length > 1 ? 's' : ''} ${listed(names, 'and')} ${names.length > 1 ? 'were' : 'was'} not read.`,
  'grid.struck': ({ given }: Given) => `"${given}" is struck through, so this was read as a day off.`,
  'grid.noSuchDay': ({ given }: Given) => `"${given}" stands under a day that the month does not have`,
  'grid.noDayAbove': ({ given }: Given) => `"${given}" has no day above it`,

  'layoutFile.value': ({ of, wanted, given }: Texts<'of' | 'wanted' | 'given'>) =>
    `${of} must be ${wanted}, and not ${given}`,
  'layoutFile.unknownKey': ({ given, hint }: Given & { hint: Hint }) =>
    `a layout has no "${given}"; ${hintText(hint)}`,

  'roster.twoShifts': ({ given, taken }: Texts<'given' | 'taken'>, voice) =>
    `The ${ward(voice)} has no shift that covers both, so ${taken} was read and "${given}" was not.`,
  'roster.noPost': ({ given }: Given, voice) =>
    `"${given}" is nobody whom the ${ward(voice)} knows, and was not read.`,
  'roster.empty': 'the roster has nobody in it',
  'roster.noName': 'the name is missing',
  'roster.repeated': ({ given }: Given) => `"${given}" is in the roster twice`,
  'roster.unknownName': ({ of, given, hint }: Texts<'of' | 'given'> & { hint: Hint }, voice) =>
    `the ${ward(voice)} has no ${of} "${given}"; ${hintText(hint)}`,
  'roster.unknownCode': ({ of, given }: Texts<'of' | 'given'>, voice) =>
    `the ${ward(voice)} has no ${of} or code "${given}"; say what it means under ${voice.isPage ? 'Codes' : 'codes'}: a shift, leave, sick or off`,
  'roster.guessedCode': ({ given, taken }: Given & { taken: Taken }, { isPage }) =>
    `"${given}" was taken to mean ${takenText(taken)}. To settle that, add it to the ${isPage ? 'codes under Ward' : "scenario's codes"}.`,
  'roster.needsRoom': ({ given, example }: Texts<'given' | 'example'>) =>
    `"${given}" must name a shift and a room, such as "${example}"`,
  'roster.isADate': ({ given }: Given) =>
    `this is the date ${given}; if a code such as 7-19 was typed, format the cell as text and type it again`,

  'result.malformed': ({ detail }: Texts<'detail'>) => ({
    command: detail,
    page: 'this is missing or damaged',
  }),
  'result.version': (_: object, voice) => voice.say({ code: 'value.version', params: {} }),
  'result.name': (_: object, voice) => voice.say({ code: 'value.text', params: {} }),
  'result.cell': {
    command: 'must be null, or have a shift and a room',
    page: 'a day of work must have a shift and a room',
  },
  'result.noRoster': {
    command: 'must list the roster; is this a result file?',
    page: 'this file has no roster in it',
  },
  'result.length': ({ count, days }: Numbers<'count' | 'days'>, voice) =>
    `${voice.isPage ? 'this ' : ''}has ${count} days, but the ${ward(voice)} has ${days}`,
  'result.otherDates': ({ start, own }: Texts<'start' | 'own'>, voice) =>
    `this roster starts on ${start}, but the ${period(voice)} starts on ${own}`,
  'result.dayOutside': { command: 'has a day outside the horizon', page: 'a day lies outside the period' },
  'result.twoRooms': 'one person cannot be in two rooms on one day',
  'result.notTogether': ({ shifts }: { shifts: string[] }) =>
    `${listed(shifts, 'and')} cannot be held on one day; only one on-call shift can come on top of another shift`,
  'result.absence': (_: object, voice) =>
    `${voice.isPage ? 'this ' : ''}names a person or a day that the ${ward(voice)} does not have`,
} satisfies Record<string, Wording>;
