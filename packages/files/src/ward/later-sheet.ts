// Reads a later sheet as a ward would, and tells what of it is new to the ward.
import { REST, type ScenarioInput } from '@rotaguard/scenario';
import { periodAt, scenarioOf, settingsOf, type Ward } from '@rotaguard/ward';
import { namesOf, tablesOf } from '@rotaguard/ward/internal';
import { faultAt, InputError, noteOf, type Warning } from '../errors.js';
import type { Layout, SheetSource } from '../grid/layout.js';
import { personFinder } from '../grid/names.js';
import type { FoundCode } from '../import/meanings.js';
import { type Found, type FoundPerson, type OwnSheet, readOwnSheet } from '../import/own-sheet.js';
import { codeReader } from '../roster/codes.js';
import { meaningsIn, overlaid } from './layouts.js';
import { guessesIn, LAST_DATE, sheetOf } from './sheet.js';
import { answersOf, isSameName, meaningIn } from './sheet-codes.js';

export interface LaterSheet {
  /** With the whole layout that it was read by. */
  readonly source: SheetSource;
  readonly own: OwnSheet;
  /** What was said of this sheet, beyond the ward's own layout. */
  readonly given: Layout;
  readonly notes: readonly Warning[];
}

/** These are about starting a ward from a sheet. */
const OF_A_NEW_WARD = /^guess\.|^import\.(code|contract|hoursApart|earlierRoster|closed|staffList)$/;

export const inputOf = ({ outcome }: OwnSheet): ScenarioInput | undefined =>
  outcome instanceof InputError ? undefined : outcome.file.input;

/** Finds the id of someone who is or was on the staff. */
export function staffFinder(ward: Ward): (row: FoundPerson) => string | undefined {
  const ids = [...tablesOf(ward).staff.values()].flatMap(({ id, removed }) => (removed === true ? [] : id));
  const find = personFinder(ids.map((id) => namesOf(ward).get(id) ?? ''));
  return ({ name }) => ids.at(find(name) ?? Infinity);
}

/** The ward's codes may have been corrected in its settings since its layout was saved. */
export function usualLayoutOf(ward: Ward): Layout {
  const [saved, guesses] = [sheetOf(ward)?.layout, guessesIn(ward).map(({ code }) => code)];
  return overlaid(
    { ...saved, tab: undefined },
    { codes: answersOf(settingsOf(ward, LAST_DATE), saved?.codes, guesses) },
  );
}

/** A cell that names one of the ward's own shifts or rooms is no question. */
function asKnown(ward: Ward, found: Found): Found {
  const guesses = guessesIn(ward);
  const isAsked = ({ code, sure }: FoundCode): boolean =>
    !sure && !guesses.some((each) => isSameName(each.code, code));
  if (found.start === undefined || !found.codes.some(isAsked)) return found;
  const { scenario } = scenarioOf(ward, periodAt(ward, found.start));
  const meaningOf = codeReader(scenario);
  const codes = found.codes.map((each): FoundCode => {
    const [{ code, cells }, meaning] = [each, meaningOf(each.code)];
    if (!isAsked(each) || !meaning || meaning.guess) return each;
    const shift = meaning.duty === REST ? undefined : scenario.shifts[meaning.duty - 1];
    const what = shift ? 'shift' : (meaning.absence ?? 'off');
    return {
      code,
      cells,
      meaning: what,
      sure: true,
      unpaid: meaning.isUnpaid || undefined,
      name: shift?.name,
      hours: shift?.hours,
      basis: 'answer',
    };
  });
  return { ...found, codes };
}

/** Reads a sheet by a ward's layout and codes, with its own `layout` over them. Throws `InputError` only if the file cannot be read. */
export async function readLaterSheet(ward: Ward, source: SheetSource): Promise<LaterSheet> {
  const [usual, { layout: given = {} }] = [usualLayoutOf(ward), source];
  async function readBy(layout: Layout, notes: readonly Warning[]): Promise<LaterSheet> {
    const laidOut = { ...source, layout: overlaid(layout, given), onWarning: undefined };
    const own = await readOwnSheet([laidOut]);
    const [doubts, others] = [own.doubts, own.notes].map((all) =>
      all.filter(({ code = '' }) => !OF_A_NEW_WARD.test(code)),
    );
    return {
      source: laidOut,
      own: { ...own, doubts, found: own.found && asKnown(ward, own.found) },
      given,
      notes: [...notes, ...doubts, ...others],
    };
  }
  const asUsual = await readBy(usual, []);
  const [idOf, people] = [staffFinder(ward), asUsual.own.found?.people];
  const knownIn = ({ own }: LaterSheet): number => own.roster?.people.filter(idOf).length ?? 0;
  if (!sheetOf(ward) || (people && knownIn(asUsual) === people)) return asUsual;
  // A row or a column may have been put in before the usual cells.
  const anew = await readBy(meaningsIn(usual), [noteOf(source.name, 'sheet.otherLayout')]);
  return !people || knownIn(anew) > knownIn(asUsual) ? anew : asUsual;
}

/** The codes whose meanings the ward is to take from the sheet. Throws `InputError` for those that neither is sure of. */
export function freshCodesOf(ward: Ward, { own, given, source }: LaterSheet, date: string): FoundCode[] {
  const [settings, guesses] = [settingsOf(ward, date), guessesIn(ward).map(({ code }) => code)];
  const isAmong = (codes: readonly string[], code = ''): boolean =>
    codes.some((each) => isSameName(each, code));
  const meaningOf = codeReader(scenarioOf(ward, periodAt(ward, date)).scenario);
  const isKnown = (code: string): boolean =>
    meaningIn(settings, code) !== undefined || (meaningOf(code) !== undefined && !meaningOf(code)?.guess);
  const codes = own.found?.codes ?? [];
  // A known code with a remark after it needs no answer.
  const isSettled = ({ sure, as }: FoundCode): boolean =>
    sure || codes.some((each) => each.code === as && each.sure);
  const faults = codes
    .filter((each) => !isSettled(each) && each.cells > 0 && !isKnown(each.code))
    .map(({ code }) => {
      const note = own.notes.find((each) => each.code === 'import.code' && each.params?.code === code);
      return faultAt(note?.place, 'sheet.newCode', { given: code });
    });
  if (faults.length > 0) throw new InputError(source.name, faults);

  const answered = Object.keys(given.codes ?? {});
  const fresh = codes.filter(
    (each) =>
      isSettled(each) &&
      (isAmong(answered, each.code) ||
        isAmong(guesses, each.code) ||
        (each.cells > 0 && !isKnown(each.code))),
  );
  return codes.filter((each) => fresh.some(({ code }) => code === each.code || code === each.as));
}
