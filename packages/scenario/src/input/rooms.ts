import { range } from '../calendar.js';
import { LIMITS } from '../limits.js';
import { coversPeriod, type Need, type Room, type Scenario } from '../scenario.js';
import { foldName, suggest } from '../words.js';
import type { Path } from './error.js';
import type { Name, Resolver } from './resolver.js';
import type { RoomInput, ScenarioInput } from './schema.js';

type Frame = Pick<Scenario, 'calendar' | 'shifts' | 'periods'>;

const NOBODY: Need = { teamSize: 0, skills: [] };

/** A room's own keys hold for every open day and period. Each `demand` entry then overrides those that it names. */
export function resolveRooms(input: ScenarioInput, frame: Frame, resolver: Resolver): Room[] {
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
        resolver.complain([...path, name], `nobody has this skill; ${suggest(name, knownSkills)}`);
      needed.set(foldName(name), Math.max(count, needed.get(foldName(name)) ?? 0));
    }
    return given && [...needed].map(([skill, count]) => ({ skill, count }));
  }

  function amend(path: Path, given: Partial<RoomInput>): (need: Need) => Need {
    const { teamSize, minTeamSize, underCover, overCover } = given;
    const [skills, roles] = (['skills', 'roles'] as const).map((key) => skillsOf([...path, key], given[key]));
    if (roles && roles.length > LIMITS.roles)
      resolver.complain([...path, 'roles'], `is over the limit of ${LIMITS.roles} roles`);
    if ((minTeamSize ?? 0) > (teamSize ?? Infinity))
      resolver.complain(
        [...path, 'minTeamSize'],
        `is ${minTeamSize ?? 0}, which is more than teamSize, ${teamSize ?? 0}`,
      );
    return (need) => ({
      teamSize: teamSize ?? need.teamSize,
      skills: skills ?? need.skills,
      roles: roles ?? need.roles,
      minTeamSize: minTeamSize ?? need.minTeamSize,
      underCover: underCover ?? need.underCover,
      overCover: overCover ?? need.overCover,
    });
  }

  function needsOf(entry: RoomInput, path: Path): (readonly Need[])[] {
    const [usual, closed] = [amend(path, entry)(NOBODY), NOBODY].map((need) => periods.map(() => need));
    const needs = calendar.open.map((isOpen) => (isOpen ? usual : closed));
    entry.demand?.forEach((demand, index) => {
      const at = [...path, 'demand', index];
      const change = amend(at, demand);
      const slots = periodsOf([...at, 'shift'], demand.shift);
      for (const day of demand.days === undefined
        ? range(calendar.days)
        : resolver.days([...at, 'days'], demand.days)) {
        if (calendar.open[day])
          needs[day] = needs[day].map((need, period) => (slots.includes(period) ? change(need) : need));
      }
    });
    const known = new Map([...new Set(needs)].map((day) => [day, day.map(settled)]));
    return needs.map((day) => known.get(day) ?? day);
  }

  return resolver.names('rooms', input.rooms, LIMITS.rooms).flatMap((names, index) => {
    const needs = needsOf(input.rooms[index], ['rooms', index]);
    return names.map((name) => ({ name, needs }));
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
