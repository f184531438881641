// The rules about where people work, and with whom. A pattern has no rooms, so these look at a whole roster.
import { range } from './calendar.js';
import { REST, type Roster, type RosterLine } from './roster.js';
import { workDuties } from './rules/duties.js';
import { type GeneralClause, kindOf } from './rules/index.js';
import type { Lines, Link, Stated } from './rules/kind.js';
import type { Clause } from './rules/released.js';
import { clausesOf, type Person, type Scenario } from './scenario.js';

export interface PlaceRule {
  readonly person: number;
  readonly clause: GeneralClause;
  /** The other people whose lines it looks at, and whether it looks at the day before. */
  readonly others: readonly number[];
  readonly looksBack: boolean;
  /** What it costs on one day. `Infinity` if it is broken. */
  points(lines: Lines, day: number): number;
  /** Its rows for a model. */
  links(): Link[];
}

export function linesByPerson(roster: Roster): Lines {
  const lines: RosterLine[] = [];
  for (const line of roster) lines[line.person] = line;
  return lines;
}

export function placeRulesOf(scenario: Scenario): PlaceRule[] {
  const { calendar, staff, rooms } = scenario;
  return staff.flatMap((own, person) =>
    clausesOf(scenario, own).flatMap((clause): PlaceRule[] => {
      const { place } = kindOf(clause);
      if (!place) return [];
      const holds = range(calendar.days).map((day) => holdsOn(clause, day));
      function linksIn(day: number, room: number): Link[] {
        const term = { person, day, duties: workDuties(scenario), rooms: [room], sign: 1 } as const;
        const links = place?.links?.(
          clause,
          scenario,
          term,
          `${clause.kind}_${own.name}_day${day + 1}_${rooms[room].name}`,
        );
        return links?.map((link) => ({ ...link, day, points: clause.weight })) ?? [];
      }
      const rule: PlaceRule = {
        person,
        clause,
        others: place.others?.(clause) ?? [],
        looksBack: place.looksBack ?? false,
        points(lines, day) {
          const line = lines[person];
          const counts = line && holds[day] && line.pattern[day] !== REST;
          return counts && place.isMissed(clause, scenario, line, lines, day)
            ? (clause.weight ?? Infinity)
            : 0;
        },
        links: () =>
          range(place.links ? calendar.days : 0)
            .filter((day) => holds[day] && calendar.open[day])
            .flatMap((day) => rooms.flatMap((_, room) => linksIn(day, room))),
      };
      return [rule];
    }),
  );
}

/** What some rules cost on some days, or on all of them. */
export function placePoints(rules: readonly PlaceRule[], lines: Lines, days?: readonly number[]): number {
  let total = 0;
  for (const rule of rules)
    for (const day of days ?? lines.at(rule.person)?.pattern.keys() ?? []) total += rule.points(lines, day);
  return total;
}

/** The rooms that someone is limited to on a day, if any. */
export function roomsOpenTo(
  { clauses }: Pick<Person, 'clauses'>,
  day: number,
): readonly number[] | undefined {
  for (const clause of clauses) if (clause.kind === 'rooms' && holdsOn(clause, day)) return clause.rooms;
  return undefined;
}

function holdsOn({ since = 0, except }: Stated & { readonly since?: number }, day: number): boolean {
  return day >= since && !except?.includes(day);
}

/** What a clause says of someone's room on one day. */
export interface RoomTie {
  readonly day: number;
  readonly room: number;
  /** The duty for which it holds. Without it, any shift. */
  readonly duty?: number;
  /** What another room costs: `Infinity` for a fixed one. */
  readonly points: number;
}

export function roomTies({ clauses }: Person): RoomTie[] {
  return clauses.flatMap((clause) => tieOf(clause) ?? []);
}

export function tieOf(clause: Clause | GeneralClause): RoomTie | undefined {
  if (clause.kind === 'fixed' && clause.room !== undefined)
    return { day: clause.day, room: clause.room, points: Infinity };
  if (clause.kind !== 'keep' || clause.duty === REST) return undefined;
  return { day: clause.day, room: clause.room, duty: clause.duty, points: clause.weight };
}

/** What a tie charges for a duty in a room. */
export function tiePoints(tie: RoomTie, duty: number, room: number): number {
  return duty !== REST && duty === (tie.duty ?? duty) && room !== tie.room ? tie.points : 0;
}
