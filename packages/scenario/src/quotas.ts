import { range } from './calendar.js';
import type { Frame, Need, StaffMember } from './frame.js';

/** A least number of some kind of people in a team. */
export interface Quota {
  /** The scenario's key for it. */
  readonly rule: 'skills' | 'roles' | 'minTeamSize' | 'teamSize';
  /** Someone counts who has any of these. If there are none, everyone counts. */
  readonly skills: readonly string[];
  readonly count: number;
  /** Points for each one too few. Without it, too few breaks a rule. */
  readonly underCover?: number;
}

/** All that a need asks besides its head count. */
export function quotasOf(
  { staff }: Frame,
  { skills, roles, minTeamSize, gapPoints, published, floors = [] }: Need,
): Quota[] {
  const quotas = skills.map(({ skill, count, underCover }): Quota => ({
    rule: 'skills',
    skills: [skill],
    count,
    underCover,
  }));
  if (minTeamSize)
    quotas.push({ rule: 'minTeamSize', skills: [], count: minTeamSize, underCover: gapPoints });
  if (published) quotas.push({ rule: 'minTeamSize', skills: [], ...published });
  for (const floor of floors) quotas.push({ rule: 'teamSize', skills: [], ...floor });
  if (!roles) return quotas;
  for (const set of setsOfRoles(
    staff,
    roles.map(({ skill }) => skill),
  )) {
    const count = roles.reduce((total, role) => total + (set.includes(role.skill) ? role.count : 0), 0);
    quotas.push({ rule: 'roles', skills: set, count, underCover: gapPoints });
  }
  return quotas;
}

export function countsTowards(
  { skills, supernumerary }: Pick<StaffMember, 'skills' | 'supernumerary'>,
  quota: Pick<Quota, 'skills'>,
): boolean {
  if (supernumerary) return false;
  for (const skill of quota.skills) if (skills.includes(skill)) return true;
  return quota.skills.length === 0;
}

/** The floors that make the second person short cost `rises[0]` more than the first, the third `rises[1]` more again, and so on. */
export function floorsOf(teamSize: number, rises: readonly number[]): NonNullable<Need['floors']> {
  return rises
    .map((underCover, step) => ({ count: teamSize - 1 - step, underCover }))
    .filter(({ count, underCover }) => count > 0 && underCover > 0);
}

/** The fewest people that a need can do with. */
export function fewestPeople({ teamSize, underCover, minTeamSize = 0, gapPoints }: Need): number {
  if (underCover === undefined) return teamSize;
  return gapPoints === undefined ? minTeamSize : 0;
}

const knownSets = new WeakMap<readonly StaffMember[], Map<string, string[][]>>();

/**
 * By Hall's theorem, a team can fill its roles exactly if every set of them has enough people who can take one.
 * A set says nothing new if a larger one has the same people, or if it falls into parts with nobody in common.
 */
function setsOfRoles(staff: readonly StaffMember[], roles: readonly string[]): string[][] {
  const known = knownSets.get(staff) ?? new Map<string, string[][]>();
  knownSets.set(staff, known);
  const key = roles.join('\n');
  if (known.has(key)) return known.get(key) as string[][];

  // Each kind of person is the roles that they can take, as bits.
  const bitsOf = ({ skills }: StaffMember): number =>
    roles.reduce((bits, role, index) => (skills.includes(role) ? bits | (1 << index) : bits), 0);
  const kinds = [...new Set(staff.map(bitsOf))];
  const isLargest = (set: number): boolean =>
    roles.every((_, index) => {
      const able = kinds.filter((kind) => kind & (1 << index));
      return set & (1 << index) || able.length === 0 || able.some((kind) => !(kind & set));
    });
  const isConnected = (set: number): boolean =>
    roles.reduce(
      (part) => kinds.reduce((all, kind) => (kind & all ? all | (kind & set) : all), part),
      set & -set,
    ) === set;
  const sets = range(1 << roles.length)
    .filter((set) => set > 0 && isLargest(set) && isConnected(set))
    .map((set) => roles.filter((_, index) => set & (1 << index)));
  known.set(key, sets);
  return sets;
}
