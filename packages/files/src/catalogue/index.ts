import { Catalogue, type Saying } from '@rotaguard/scenario/internal';
import { WARD_WORDS } from '@rotaguard/ward/internal';
import { FORMAT_WORDS } from './formats.js';
import { GUESS_WORDS } from './guesses.js';
import { LATER_SHEET_WORDS } from './later-sheets.js';
import { OWN_LAYOUT_WORDS } from './own-layout.js';
import { ROSTER_WORDS } from './rosters.js';
import { SETTINGS_WORDS } from './settings.js';

const WORDS = {
  ...FORMAT_WORDS,
  ...ROSTER_WORDS,
  ...OWN_LAYOUT_WORDS,
  ...GUESS_WORDS,
  ...SETTINGS_WORDS,
  ...LATER_SHEET_WORDS,
};

/** None of these words names a flag, since a program may be the reader. The command adds its own advice. */
export const FILE_WORDS = new Catalogue(WORDS, WARD_WORDS);
export type Remark = Saying<typeof WORDS>;
