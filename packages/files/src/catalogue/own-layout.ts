// The words for writing a roster into a ward's own sheet.
import { WEEKDAYS } from '@rotaguard/scenario';
import { listed, type Wording } from '@rotaguard/scenario/internal';
import { period, type Texts, ward } from './parts.js';

type People = Record<'people', string[]> & { readonly isTurned: boolean };
type Quotes = Record<'texts', string[]> & { readonly more: number };

const line = (isTurned: boolean): string => (isTurned ? 'column' : 'row');
const quoted = (texts: readonly string[]): string[] => texts.map((text) => `"${text}"`);
/** Each is named, since each is to be checked. */
const allOf = ({ texts, more }: Quotes): string => {
  const all = [...quoted(texts), ...(more > 0 ? [`${more} more`] : [])];
  return listed([all.slice(0, -1).join(', '), ...all.slice(-1)].filter(Boolean), 'and');
};

export const OWN_LAYOUT_WORDS = {
  'layout.noPerson': 'there is no line with a name here to take the layout from',
  'layout.noPost': ({ words }: Texts<'words'>) =>
    `this layout has no place for those who work "${words}", and no names of posts that one could be added to`,
  'layout.noPlace': ({ date }: Texts<'date'>) =>
    `this layout has no place for the duties of ${date}, and none can be added to its blocks; lay out a tab with all the days`,
  'layout.noTests': (_: object, { isPage }) =>
    `Test days are left out, since a mark in a duty's cell would keep it from being counted. ${isPage ? 'They are in the calendars, and on the wall roster' : 'To keep them, also write a .json, .csv or .ics file'}.`,
  'layout.strangers': ({ people, isTurned }: People, voice) =>
    `The ${ward(voice)} does not have ${listed(people, 'and')}, so those ${line(isTurned)}s are left empty.`,
  'layout.addedRows': ({ people, isTurned }: People) =>
    `The sheet had no ${line(isTurned)} for ${listed(people, 'and')}, so each has been given one after the others of the kind.`,
  'layout.plainWords': ({ words }: Texts<'words'>) =>
    `The sheet has no code for "${words}", so it is written in those words. The sheet's totals may not count it.`,
  'layout.notShown': ({ words }: Texts<'words'>) =>
    `The sheet has no place for "${words}", so those days are not shown.`,
  'layout.formulasReplaced':
    'Formulas stood in the cells for duties, as here. Those that the roster fills now hold plain values.',
  'layout.plainDays':
    'In the new tab some of the days are plain values, since their formulas might not give the new dates.',
  'layout.otherDays': (_: object, voice) =>
    `To keep its weeks or its month whole, the new tab also shows days outside the ${period(voice)}. They are left empty.`,
  'layout.addedBlocks':
    'Blocks like this one were added for the further days. A formula that adds up the blocks one by one does not count them.',
  'layout.cleared': ({ names }: Record<'names', string[]>) =>
    `In the new tab, what was written for the old days is left out of ${listed(quoted(names), 'and')}.`,
  'layout.left': (quotes: Quotes) =>
    `The new tab has these as they were, so check that they still hold: ${allOf(quotes)}.`,
  'layout.staleTotals': (quotes: Quotes) =>
    `These numbers are not calculated, and are left as they were, so check that they still hold: ${allOf(quotes)}.`,
  'layout.leaveDays': ({ weekdays }: { weekdays: readonly number[] }) =>
    `The sheet writes no leave on a ${listed(
      weekdays.map((weekday) => WEEKDAYS[weekday]),
      'or',
    )}, so within someone's leave those are shown as days off.`,
  'layout.gap': ({ first, last }: Texts<'first' | 'last'>) =>
    `The workbook has no tab for ${first === last ? first : `the days from ${first} to ${last}`}, so the new tab follows a gap. Check that this is your latest workbook.`,
  'layout.replacedTab': ({ tab }: Texts<'tab'>) =>
    `In the copy, the roster takes the place of what the tab "${tab}" had on those days.`,
  'layout.newTab': ({ tab }: Texts<'tab'>) =>
    `In the copy, the roster is on the new tab "${tab}", which is laid out as this one is.`,
} satisfies Record<string, Wording>;
