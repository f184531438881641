// Reads a later sheet as a ward would, and tells what of it is new to the ward.
import { REST, type ScenarioInput } from '@rotaguard/scenario';
import { periodAt, scenarioOf, settingsOf, type Ward } from '@rotaguard/ward';
import { type Fault, faultAt, InputError, noteOf, type Warning } from '../errors.js';
import type { Layout, SheetSource } from '../grid/layout.js';
import type { FoundCode } from '../import/meanings.js';
import { type Found, type OwnSheet, readOwnSheet } from '../import/own-sheet.js';
import { codeReader } from '../roster/codes.js';
import { meaningsIn, overlaid } from './layouts.js';
import { guessesIn, LAST_DATE, sheetOf } from './sheet.js';
import { answersOf, isSameName, meaningIn } from './sheet-codes.js';
import { asStaffOf, staffFinder } from './sheet-people.js';

export interface LaterSheet {
  /** With the whole layout that it was read by. */
  readonly source: SheetSource;
  readonly own: OwnSheet;
  /** What was said of this sheet, beyond the ward's own layout. */
  readonly given: Layout;
  readonly notes: readonly Warning[];
}

/** These are about starting a ward from a sheet. */
const OF_A_NEW_WARD =
  /^guess\.|^import\.(code|hoursApart|earlierRoster|closed|staffList|notInSheet|otherDates)$/;

export const inputOf = ({ outcome }: OwnSheet): ScenarioInput | undefined =>
  outcome instanceof InputError ? undefined : outcome.file.input;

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
      booked: shift?.booked,
      onCall: shift?.onCall,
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
    const own = asStaffOf(ward, await readOwnSheet([laidOut]), source.name);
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
  const idOf = staffFinder(ward);
  const knownIn = ({ own }: LaterSheet): number => own.roster?.people.filter(idOf).length ?? 0;
  /** Of several tabs for the same days, those are read that mostly have the ward's own staff. */
  async function readTeams(layout: Layout, notes: readonly Warning[]): Promise<LaterSheet> {
    const first = await readBy(layout, notes);
    const others = first.own.doubts.find(({ code }) => code === 'import.otherTeams')?.params?.tabs;
    if (!Array.isArray(others)) return first;
    const tabs = [...first.own.read, ...others.map(String)];
    const each = await Promise.all(tabs.map((tab) => readBy({ ...layout, tab }, [])));
    const tab = tabs.filter((_, place) => 2 * knownIn(each[place]) > (each[place].own.found?.people ?? 0));
    return tab.length > 0 ? readBy({ ...layout, tab }, notes) : first;
  }
  const asUsual = await readTeams(usual, []);
  const people = asUsual.own.found?.people;
  if (!sheetOf(ward) || (people && knownIn(asUsual) === people)) return asUsual;
  // A row or a column may have been put in before the usual cells.
  const anew = await readTeams(meaningsIn(usual), [noteOf(source.name, 'sheet.otherLayout')]);
  return !people || knownIn(anew) > knownIn(asUsual) ? anew : asUsual;
}

/** The codes whose meanings the ward is to take from the sheet, and a fault for each that neither is sure of. */
export function freshCodesOf(
  ward: Ward,
  { own, given }: LaterSheet,
  date: string,
): { fresh: FoundCode[]; faults: Fault[] } {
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

  const answered = Object.keys(given.codes ?? {});
  const fresh = codes.filter(
    (each) =>
      isSettled(each) &&
      (isAmong(answered, each.code) ||
        isAmong(guesses, each.code) ||
        (each.cells > 0 && !isKnown(each.code))),
  );
  return {
    fresh: codes.filter((each) => fresh.some(({ code }) => code === each.code || code === each.as)),
    faults,
  };
}
