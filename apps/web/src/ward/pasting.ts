// From a pasted list to people on the staff.
import { type PastedRow, readPastedStaff } from '@rotaguard/files/internal';
import { foldName } from '@rotaguard/scenario';
import {
  changeSettings,
  type Edit,
  type Settings,
  settingsOf,
  type SettingsOptions,
  type Ward,
} from '@rotaguard/ward';
import { newId, together } from '@rotaguard/ward/internal';
import { extrasOf, keepExtras } from './extras.js';
import { fullTimeOf, shareOf } from './settings.js';

export interface Newcomer {
  readonly name: string;
  readonly fte?: number;
  readonly skills?: string[];
  readonly optional?: boolean;
  /** Whether their hours are full time only because none were given. */
  readonly isAssumed?: boolean;
}

const BANK_OR_AGENCY = /^(agency|bank|locum)( (staff|nurse|doctor))?( ?\d+)?$/i;

/** For each row, whom it adds, or that its name is taken, or nothing if it has no person. */
export function newcomersIn(
  rows: readonly PastedRow[],
  settings: Settings,
): (Newcomer | 'taken' | undefined)[] {
  const { staff } = settings;
  // Where contracts are counted in days, a share of full time would be a second contract.
  const usual = staff.length === 0 || staff.some(({ fte }) => fte !== undefined) ? 1 : undefined;
  const names = new Set(staff.map(({ name }) => foldName(String(name))));
  const spellings = new Map<string, string>();
  function spelt(skill: string): string {
    if (!spellings.has(foldName(skill))) spellings.set(foldName(skill), skill);
    return spellings.get(foldName(skill)) ?? skill;
  }
  for (const skill of staff.flatMap(({ skills = [] }) => skills)) spelt(String(skill));

  return rows.map(({ person }) => {
    if (!person) return undefined;
    const { name, fte, weeklyHours, skills } = person;
    if (names.has(foldName(name))) return 'taken';
    names.add(foldName(name));
    const own = { name, skills: skills && [...new Set(skills.map(spelt))] };
    const given = weeklyHours === undefined ? fte : shareOf(weeklyHours, fullTimeOf(settings));
    if (BANK_OR_AGENCY.test(name)) return { ...own, fte: given, optional: true };
    return { ...own, fte: given ?? usual, isAssumed: given === undefined && usual !== undefined };
  });
}

/** Adds the people in the pasted text. A row whose name is taken stays in the text, for the user to see to. */
export function addPasted(ward: Ward, options: SettingsOptions & { readonly on: string }): Edit {
  const [before, { pasted = '', pastedAs, assumedHours }] = [settingsOf(ward, options.on), extrasOf(ward)];
  const { rows, headingRows, uses } = readPastedStaff(pasted, pastedAs);
  const outcomes = newcomersIn(rows, before);
  const assumed = { ...assumedHours };
  const added = outcomes
    .filter((each) => typeof each === 'object')
    .map(({ isAssumed, ...person }) => {
      const id = newId();
      if (isAssumed) assumed[id] = fullTimeOf(before);
      return { ...person, id };
    });
  if (!outcomes.some(Boolean) && pasted.trim() !== '') return { name: 'extras' };
  const left = rows.filter((_, row) => row < headingRows || outcomes[row] === 'taken');
  const rest = outcomes.includes('taken')
    ? {
        pasted: left.map(({ cells }) => cells.join('\t')).join('\n'),
        pastedAs: { hasHeadings: headingRows > 0, uses: Object.fromEntries(uses.entries()) },
      }
    : { pasted: undefined, pastedAs: undefined };
  return together(
    ward,
    added.length > 0 ? 'settings' : 'extras',
    (each) => changeSettings(each, { ...before, staff: [...before.staff, ...added] }, options),
    (each) =>
      keepExtras(each, { ...rest, ...(Object.keys(assumed).length > 0 && { assumedHours: assumed }) }),
  );
}

/** Whoever has just become bank or agency loses the hours that nobody gave them. */
export function withoutAssumedHours(ward: Ward, before: Settings, after: Settings): Settings {
  const { assumedHours = {} } = extrasOf(ward);
  const staff = after.staff.map((person) => {
    const { id = '', optional, fte } = person;
    const isNew = optional && !before.staff.find((each) => each.id === id)?.optional;
    return isNew && fte === shareOf(assumedHours[id] ?? NaN, fullTimeOf(after, person))
      ? { ...person, fte: undefined }
      : person;
  });
  return { ...after, staff };
}
