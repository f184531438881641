// What the page keeps with a ward, beside its record.
import type { Warning } from '@rotaguard/files';
import type { Key, PasteChoices } from '@rotaguard/files/internal';
import { onceFor } from '@rotaguard/scenario/internal';
import { type Edit, settingsOf, type Ward } from '@rotaguard/ward';
import { extraOf, setExtras, today } from '@rotaguard/ward/internal';

/** How a ward's own sheet is to be read. */
export interface OwnSheet {
  readonly name: string;
  readonly tabs: readonly string[];
  readonly tab?: string;
  readonly start?: string;
  /** The codes whose meaning the user has corrected. */
  readonly key: Key;
}

export interface Extras {
  /** Set until the guesses have been confirmed, or the guided steps are done. */
  readonly step?: 'guesses' | number;
  /** What was skipped or guessed in reading a file. */
  readonly notes?: readonly Warning[];
  readonly sheet?: OwnSheet;
  /** The bytes of that sheet, in base 64. */
  readonly workbook?: string;
  /** Names that have been pasted, but not yet added. */
  readonly pasted?: string;
  readonly pastedAs?: PasteChoices;
  /** For Plan: the tests that it may place, and the time that it may take. */
  readonly tests?: number;
  readonly seconds?: number;
  /** What the last plan proved. */
  readonly verdict?: string;
}

const isText = (value: unknown): boolean => typeof value === 'string';
const isCount = (value: unknown): boolean => Number.isInteger(value) && Number(value) >= 0;

/** A ward file may have anything under these keys. */
const CHECKS: Record<keyof Extras, (value: unknown) => boolean> = {
  step: (value) => value === 'guesses' || isCount(value),
  notes: Array.isArray,
  sheet: (value) => Array.isArray((value as Partial<OwnSheet> | undefined)?.tabs),
  workbook: isText,
  pasted: isText,
  pastedAs: (value) => typeof value === 'object',
  tests: isCount,
  seconds: isCount,
  verdict: isText,
};

export const extrasOf = onceFor((ward: Ward): Extras =>
  Object.fromEntries(
    Object.entries(CHECKS).flatMap(([key, isValid]) =>
      isValid(extraOf(ward, key)) ? [[key, extraOf(ward, key)]] : [],
    ),
  ),
);

/** A key that is given as `undefined` is cleared. */
export const keepExtras = (ward: Ward, extras: Extras): Edit => setExtras(ward, { ...extras });

export const titleOf = (ward: Ward): string => settingsOf(ward, today()).title ?? 'Ward without a name';
