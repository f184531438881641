import { describeDay } from '../calendar.js';
import { type Clause, type PlaceClause, type RoomChangeClause, weightOf } from '../clauses.js';
import { NO_ROOM, REST, type Roster, type RosterLine } from '../roster.js';
import type { Person, Scenario } from '../scenario.js';
import { listed } from '../words.js';

/** For each of the staff, their line if they have one. */
export type Lines = readonly (Pick<RosterLine, 'pattern' | 'rooms'> | undefined)[];

/** A rule about where someone works, or with whom. A pattern has no rooms, so this looks at a whole roster. */
export interface PlaceRule {
  readonly person: number;
  readonly clause: PlaceClause | RoomChangeClause;
  /** What it costs on one day, which depends on that day and the one before. `Infinity` if it is broken. */
  points(lines: Lines, day: number): number;
}

export function linesByPerson(roster: Roster): Lines {
  const lines: RosterLine[] = [];
  for (const line of roster) lines[line.person] = line;
  return lines;
}

export function isOfPlace(clause: Clause): clause is PlaceRule['clause'] {
  return clause.kind === 'rooms' || clause.kind === 'roomChanges' || 'others' in clause;
}

export function placeRulesOf(scenario: Scenario): PlaceRule[] {
  return scenario.staff.flatMap(({ clauses }, person) =>
    clauses.filter(isOfPlace).map((clause) => {
      const since = 'since' in clause ? (clause.since ?? 0) : 0;
      const cost = weightOf(clause) ?? Infinity;
      const points = (lines: Lines, day: number): number =>
        day >= since && isMissed(scenario, clause, lines, person, day) ? cost : 0;
      return { person, clause, points };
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

function isMissed(
  scenario: Scenario,
  clause: PlaceRule['clause'],
  lines: Lines,
  person: number,
  day: number,
): boolean {
  const line = lines[person];
  if (!line || line.pattern[day] === REST) return false;
  const room = line.rooms[day];
  if (clause.kind === 'rooms') return !clause.rooms.includes(room);
  if (clause.kind === 'roomChanges')
    return day > 0 && line.rooms[day - 1] !== NO_ROOM && line.rooms[day - 1] !== room;
  const isTogether = clause.others.some((other) => {
    const theirs = lines[other];
    return (
      theirs?.rooms[day] === room &&
      countsAsTogether(scenario, clause.kind, line.pattern[day], theirs.pattern[day])
    );
  });
  return isTogether === (clause.kind === 'notWith');
}

/** Someone to work with must be there for the whole of one's shift, and someone to keep from for no part of it. */
export function countsAsTogether(
  { shifts }: Scenario,
  kind: 'with' | 'notWith',
  own: number,
  theirs: number,
): boolean {
  if (theirs === REST) return false;
  const shared = shifts[own - 1].periods & shifts[theirs - 1].periods;
  return kind === 'with' ? shared === shifts[own - 1].periods : shared !== 0;
}

/** The rooms that someone is limited to on a day, if any. */
export function roomsOpenTo({ clauses }: Person, day: number): readonly number[] | undefined {
  for (const clause of clauses)
    if (clause.kind === 'rooms' && day >= (clause.since ?? 0)) return clause.rooms;
  return undefined;
}

export function placeDemand({ rooms, staff }: Scenario, clause: PlaceRule['clause']): string {
  if (clause.kind === 'roomChanges') return 'should stay in one room from day to day';
  if (clause.kind === 'rooms')
    return `may work only in ${listed(
      clause.rooms.map((room) => rooms[room].name),
      'or',
    )}`;
  const others = listed(
    clause.others.map((other) => staff[other].name),
    'or',
  );
  return `${clause.weight === undefined ? 'may' : 'should'} ${clause.kind === 'with' ? 'work only' : 'not work'} with ${others}`;
}

export function placeBreach(
  { rooms, calendar }: Scenario,
  { kind }: PlaceRule['clause'],
  room: number,
  day: number,
): string {
  const what = { rooms: 'is in', roomChanges: 'moves to', with: 'has none of them in', notWith: 'does in' }[
    kind
  ];
  return `${what} ${rooms[room].name} on ${describeDay(calendar, day)}`;
}
