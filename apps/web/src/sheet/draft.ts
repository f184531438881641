// Until its sheet has been confirmed, a ward is only that sheet and what has been said of it.
import { extensionOf, type Source } from '@rotaguard/files';
import { sheetOf } from '@rotaguard/files/internal';
import type { Edit, Ward } from '@rotaguard/ward';
import { toText } from '../store/workbook.js';
import { extrasOf, keepExtras } from '../ward/extras.js';
import { newWard } from '../ward/new-ward.js';
import type { Draft } from './corrections.js';

export const SHEET_EXTENSIONS = ['.xlsx', '.xlsm', '.xls', '.ods', '.csv', '.tsv'];
export const isSheetName = (name: string): boolean => SHEET_EXTENSIONS.includes(extensionOf(name));

export function draftOf(ward: Ward): Draft & { readonly name: string } {
  const { name = '', layout = {} } = sheetOf(ward) ?? {};
  return { name, corrections: layout, pinned: extrasOf(ward).pinned ?? {} };
}

/** Unlike most of what the page keeps with a ward, this is a step that can be undone. */
export const keepDraft = (ward: Ward, { corrections, pinned }: Draft): Edit => ({
  ...keepExtras(ward, { sheet: { name: draftOf(ward).name, layout: corrections }, pinned }),
  name: 'sheet',
});

/** "Linden ward", of "linden-ward.xlsx". */
const titleFor = (file: string): string =>
  file
    .replace(/\.\w+$/, '')
    .replace(/(?<=\p{L})-(?=\p{L})|[_\p{Cc}]/gu, ' ')
    .trim()
    .replace(/^./, (letter) => letter.toUpperCase());

/** @param later For a later sheet: the ward that it is to go into, and what that ward knows. */
export function draftWard({ name, bytes }: Source, later?: Draft & { id: string; title: string }): Ward {
  const title = later ? `${name}, for ${later.title}` : titleFor(name);
  return newWard(title.slice(0, 200) || undefined, {
    step: 'guesses',
    sheet: { name, layout: later?.corrections ?? {} },
    pinned: later?.pinned,
    into: later?.id,
    workbook: toText(bytes),
  });
}
