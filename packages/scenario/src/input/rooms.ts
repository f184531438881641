import { range } from '../calendar.js';
import { LIMITS } from '../limits.js';
import { coversPeriod, type Need, type NeedEntry, type Room, type Frame } from '../frame.js';
import { foldName, hintFor } from '../words.js';
import type { Path } from '../notices.js';
import type { Name, Resolver } from './resolver.js';
import type { RoomInput, ScenarioInput } from './schema.js';

const COUNTS = ['teamSize', 'minTeamSize', 'skills', 'roles'] as const;
const NOBODY: Need = { teamSize: 0, skills: [] };

/** A room's own keys hold for every open day and period. Each `demand` entry then overrides those that it names. */
export function resolveRooms(
  input: ScenarioInput,
  frame: Pick<Frame, 'calendar' | 'shifts' | 'periods'>,
  resolver: Resolver,
): Room[] {
  const { calendar, shifts, periods } = frame;
  const knownSkills = [
    ...new Set(input.staff.flatMap(({ skills = [] }) => skills.map((skill) => foldName(String(skill))))),
  ];
  // A period comes last, so that it wins over a shift of the same name.
  const findSlot = resolver.finder('shift or period', [...shifts.map(({ name }) => name), ...periods]);

  function periodsOf(path: Path, name: Name | undefined): number[] {
    if (name === undefined) return range(periods.length);
    const place = findSlot(path, name);
    if (place === undefined) return [];
    if (place >= shifts.length) return [place - shifts.length];
    return range(periods.length).filter((period) => coversPeriod(shifts[place], period));
  }

  function skillsOf(path: Path, given: RoomInput['skills']): Need['skills'] | undefined {
    const needed = new Map<string, number>();
    for (const [name, count] of Object.entries(given ?? {}).filter((entry) => entry[1] > 0)) {
      if (!knownSkills.includes(foldName(name)))
        resolver.complain([...path, name], 'skill.unknown', { hint: hintFor(name, knownSkills) });
      needed.set(foldName(name), Math.max(count, needed.get(foldName(name)) ?? 0));
    }
    return given && [...needed].map(([skill, count]) => ({ skill, count }));
  }

  function amend(path: Path, given: Partial<RoomInput>): (need: Need) => Need {
    const { teamSize, minTeamSize, underCover, overCover } = given;
    const [skills, roles] = (['skills', 'roles'] as const).map((key) => skillsOf([...path, key], given[key]));
    if (roles && roles.length > LIMITS.roles)
      resolver.complain([...path, 'roles'], 'value.overLimit', { most: LIMITS.roles, of: 'roles' });
    resolver.checkOrder(path, given, 'minTeamSize', 'teamSize');
    return (need) => ({
      teamSize: teamSize ?? need.teamSize,
      skills: skills ?? need.skills,
      roles: roles ?? need.roles,
      minTeamSize: minTeamSize ?? need.minTeamSize,
      underCover: underCover ?? need.underCover,
      overCover: overCover ?? need.overCover,
    });
  }

  function needsOf(entry: RoomInput, path: Path): Omit<Room, 'name'> {
    const keysOf = (given: Partial<RoomInput>): string[] => COUNTS.filter((key) => given[key] !== undefined);
    const entries: NeedEntry[] = [{ path, keys: COUNTS }];
    const [usual, closed] = [amend(path, entry)(NOBODY), NOBODY].map((need) => periods.map(() => need));
    const needs = calendar.open.map((isOpen) => (isOpen ? usual : closed));
    entry.demand?.forEach((demand, index) => {
      const at = [...path, 'demand', index];
      const change = amend(at, demand);
      const slots = periodsOf([...at, 'shift'], demand.shift);
      const days =
        demand.days === undefined ? range(calendar.days) : resolver.days([...at, 'days'], demand.days);
      entries.push({ path: at, keys: keysOf(demand), days, periods: slots });
      for (const day of days) {
        if (calendar.open[day])
          needs[day] = needs[day].map((need, period) => (slots.includes(period) ? change(need) : need));
      }
    });
    const known = new Map([...new Set(needs)].map((day) => [day, day.map(settled)]));
    return { needs: needs.map((day) => known.get(day) ?? day), entries };
  }

  return resolver.names('rooms', input.rooms, LIMITS.rooms).flatMap((names, index) => {
    const needs = needsOf(input.rooms[index], ['rooms', index]);
    return names.map((name) => ({ name, ...needs }));
  });
}

/** A room that needs nobody needs no skills either, and a floor that is as high as the team makes its size a rule. */
function settled(need: Need): Need {
  const { teamSize, minTeamSize, underCover } = need;
  const staffed = teamSize === 0 ? { ...need, skills: [], roles: undefined } : need;
  if (minTeamSize === undefined) return staffed;
  return minTeamSize < teamSize
    ? { ...staffed, underCover: underCover ?? 0 }
    : { ...staffed, underCover: undefined, minTeamSize: undefined };
}
