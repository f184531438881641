// What the page keeps with a ward, beside its record.
import type { Warning } from '@rotaguard/files';
import { type Layout, layoutIn, type PasteChoices } from '@rotaguard/files/internal';
import { onceFor } from '@rotaguard/scenario/internal';
import { type Edit, settingsOf, type Ward } from '@rotaguard/ward';
import { extraOf, setExtras, today } from '@rotaguard/ward/internal';

export interface Extras {
  /** Set until the sheet has been confirmed, or the guided steps are done. */
  readonly step?: 'guesses' | number;
  /** What was skipped or guessed in reading a file. */
  readonly notes?: readonly Warning[];
  /** Earlier releases stored another shape, so it is read with `sheetOf`. */
  readonly sheet?: { readonly name: string; readonly layout?: Layout };
  /** The bytes of that sheet, in base 64. */
  readonly workbook?: string;
  /** Until the sheet is confirmed: what was found in it, and the ward that it is a later sheet of. */
  readonly pinned?: Layout;
  readonly into?: string;
  /** Names that have been pasted, but not yet added. */
  readonly pasted?: string;
  readonly pastedAs?: PasteChoices;
  /** By id, the hours a week that were assumed for those who were added without any. */
  readonly assumedHours?: Readonly<Partial<Record<string, number>>>;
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
  sheet: (value) => isText((value as Extras['sheet'])?.name),
  pinned: (value) => value !== undefined && layoutIn(value) !== undefined,
  into: isText,
  workbook: isText,
  pasted: isText,
  pastedAs: (value) => typeof value === 'object',
  assumedHours: (value) => typeof value === 'object' && value !== null,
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
