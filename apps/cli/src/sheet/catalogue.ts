// The words for the faults and warnings of reading a ward's own sheet.
import { counted } from '@rotaguard/scenario';
import { type Hint, hintText, listed, type Wording } from '@rotaguard/scenario/internal';

type Texts<Key extends string> = Record<Key, string>;

export const MEANING_CHOICES =
  'leave, unpaid leave, sick, off, shift, booked, on-call, times such as 07:00-19:00, or another code';

export const SHEET_COMMAND_WORDS = {
  'usage.meaning': ({ code, given, nearest }: Texts<'code' | 'given'> & { nearest?: string }) =>
    `--code ${code}=${given}: a meaning is ${MEANING_CHOICES}${nearest ? `; did you mean "${nearest}"?` : ''}`,
  'usage.into': '--into takes one sheet into a ward that is already there, and goes with no --out',
  'usage.sheetOnly': ({ flag, file }: Texts<'flag' | 'file'>) =>
    `${flag} is for a ward's own roster sheet, and ${file} is not one`,
  'usage.line': ({ flag, given, hint }: Texts<'flag' | 'given'> & { hint: Hint }) =>
    `${flag}: the sheet has no ${['--skip', '--read'].includes(flag) ? 'line' : 'person'} "${given}"; ${hintText(hint)}`,
  'usage.layoutOut': '--save-layout needs a file of its own, and --out names the same one',
  'usage.macros': '--out writes an .xlsm file only as a copy of your own workbook; pass it with --like',
  'out.layoutExtension': '--save-layout writes a .yaml, .yml or .json file',

  'ward.noLayout': 'this ward was not made from a sheet, so it has no layout',
  'ward.unanswered': ({ codes, command }: { codes: string[]; command: string }) =>
    `Nobody has said what ${counted(codes.length, 'code')} of its sheet ${codes.length > 1 ? 'mean' : 'means'} (${listed(codes, 'and')}), so this plan rests on guesses. To answer, run: ${command}`,
} satisfies Record<string, Wording>;
