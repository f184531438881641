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

  function amend(
    path: Path,
    { teamSize, skills, underCover, overCover }: Partial<RoomInput>,
  ): (need: Need) => Need {
    const needed = Object.entries(skills ?? {}).flatMap(([skill, count]) => {
      if (count > 0 && !knownSkills.includes(foldName(skill))) {
        resolver.complain(
          [...path, 'skills', skill],
          `nobody has this skill; ${suggest(skill, knownSkills)}`,
        );
      }
      return count > 0 ? [{ skill: foldName(skill), count }] : [];
    });
    return (need) => ({
      teamSize: teamSize ?? need.teamSize,
      skills: skills ? needed : need.skills,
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
    // A room that needs nobody needs no skills either.
    const isIdle = ({ teamSize, skills }: Need): boolean => teamSize === 0 && skills.length > 0;
    return needs.map((day) =>
      day.some(isIdle) ? day.map((need) => (isIdle(need) ? { ...need, skills: [] } : need)) : day,
    );
  }

  return resolver.names('rooms', input.rooms, LIMITS.rooms).flatMap((names, index) => {
    const needs = needsOf(input.rooms[index], ['rooms', index]);
    return names.map((name) => ({ name, needs }));
  });
}
