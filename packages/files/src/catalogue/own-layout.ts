// The words for writing a roster into a ward's own sheet.
import { listed, type Wording } from '@rotaguard/scenario/internal';
import { period, type Texts, ward } from './parts.js';

type People = Record<'people', string[]> & { readonly isTurned: boolean };

const line = (isTurned: boolean): string => (isTurned ? 'column' : 'row');
const quoted = (texts: readonly string[]): string[] => texts.map((text) => `"${text}"`);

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
  'layout.left': ({ texts, more }: Record<'texts', string[]> & { more: number }) =>
    `The new tab has these as they were, so check that they still hold: ${listed([...quoted(texts), ...(more > 0 ? [`${more} more`] : [])], 'and')}.`,
  'layout.staleTotals': ({ names }: Record<'names', string[]>) =>
    `These numbers were typed in, and are left as they were, so check that they still hold: ${listed(quoted(names), 'and')}.`,
  'layout.replacedTab': ({ tab }: Texts<'tab'>) =>
    `In the copy, the roster takes the place of what the tab "${tab}" had on those days.`,
  'layout.newTab': ({ tab }: Texts<'tab'>) =>
    `In the copy, the roster is on the new tab "${tab}", which is laid out as this one is.`,
} satisfies Record<string, Wording>;
