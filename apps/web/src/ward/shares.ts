// The names of a ward's shares, under which its people's balances are kept.
import { sharesIn } from '@rotaguard/scenario/internal';
import type { Settings } from '@rotaguard/ward';
import { isSameName } from './settings.js';

/** Why a share cannot have a name, if it cannot. */
export function shareNameFault(settings: Settings, name: string, own = ''): string | undefined {
  if (name === '') return 'A name is needed.';
  const isTaken =
    !isSameName(name, own) && ['hours', ...sharesIn(settings)].some((each) => isSameName(each, name));
  return isTaken ? `There is already a balance of “${name}”.` : undefined;
}

export function freeShareName(settings: Settings, stem: string): string {
  let name = stem;
  for (let number = 2; shareNameFault(settings, name); number++) name = `${stem} ${number}`;
  return name;
}

/** Without a new name, the balances go. */
export function withBalancesRenamed(settings: Settings, old: string, fresh?: string): Settings {
  const staff = settings.staff.map((person) => {
    const entries = Object.entries(person.carried ?? {});
    if (!entries.some(([name]) => isSameName(name, old))) return person;
    const kept = entries.flatMap(([name, amount]) => {
      const key = isSameName(name, old) ? fresh : name;
      return key === undefined ? [] : [[key, amount] as const];
    });
    return { ...person, carried: kept.length > 0 ? Object.fromEntries(kept) : undefined };
  });
  return { ...settings, staff };
}
