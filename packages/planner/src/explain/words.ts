import {
  counted,
  dateOf,
  describeDay,
  describeSlot,
  type Need,
  ruleOf,
  type Scenario,
} from '@rotaguard/scenario';
import { fewestPeople, keyOf } from '@rotaguard/scenario/internal';
import { type Demand, easedLimit, type Easing, membersOf, type RoomDemand } from './demands.js';

/** A rule in a conflict, or a change to one. */
export interface RuleNote {
  /** The scenario's key for the rule. */
  readonly rule: string;
  readonly message: string;
  readonly people?: readonly string[];
  readonly rooms?: readonly string[];
  /** From 1, with their dates if the horizon has a start. */
  readonly days?: readonly number[];
  readonly dates?: readonly string[];
}

/** One note for each demand, but one for all the days on which some rooms need the same. */
export function describeDemands(scenario: Scenario, demands: readonly Demand[]): RuleNote[] {
  const notes = new Map<string, RuleNote>();
  for (const demand of demands) {
    const note = noteOf(scenario, demand);
    if ('people' in demand) {
      const message = `${listNames(note.people ?? [])}${demand.people.length > 1 ? ': each' : ''} ${demandText(scenario, demand)}`;
      notes.set(message, { ...note, message });
      continue;
    }
    const start = `${listNames(note.rooms ?? [])}${demand.rooms.length > 1 ? ': each' : ''} ${demandText(scenario, demand)}`;
    const days = [...(notes.get(start)?.days ?? []), demand.day + 1];
    const when =
      days.length > 3
        ? `days ${listDays(days)}`
        : days.map((day) => describeDay(scenario.calendar, day - 1)).join(' and ');
    notes.set(start, { ...note, ...dated(scenario, days), message: `${start} on ${when}` });
  }
  return [...notes.values()];
}

export function describeEasing(scenario: Scenario, { demand, members, by }: Easing): RuleNote {
  const part = {
    ...demand,
    ...('people' in demand
      ? { people: demand.people.slice(0, members) }
      : { rooms: demand.rooms.slice(0, members) }),
  };
  const note = noteOf(scenario, part);
  const who = listNames(note.people ?? note.rooms ?? []);
  if (!('people' in demand))
    return {
      ...note,
      message: `let ${who} do without the ${demand.side} needed ${describeSlot(scenario, demand.day, demand.period)}`,
    };
  const { clause } = demand;
  const rule = `the rule that ${(note.people ?? []).length > 1 ? 'each of ' : ''}${who} ${demandText(scenario, demand)}`;
  if (by === undefined || !('limit' in clause)) return { ...note, message: `drop ${rule}` };
  const [from, to] = [0, by].map((amount) => easedLimit(scenario, clause, amount));
  if (clause.kind === 'limits' || clause.kind === 'runs')
    return {
      ...note,
      message: `change ${from} to ${to} in ${rule}`,
    };
  const what =
    clause.kind === 'maxShifts' ? `maxShifts of ${scenario.shifts[clause.duty - 1].name}` : clause.kind;
  return {
    ...note,
    message: `change ${what} for ${who} from ${from} to ${to}`,
  };
}

/** As many notes as can be taken in at a glance. */
const MOST_NOTES = 6;

/** Where the notes are too many, one for each kind of rule, which names all their people, rooms and days. */
export function summarised(notes: readonly RuleNote[]): readonly RuleNote[] {
  if (notes.length <= MOST_NOTES) return notes;
  return [...new Set(notes.map(({ rule }) => rule))].map((rule) => {
    const [first, ...others] = notes.filter((note) => note.rule === rule);
    function all<Item>(of: (note: RuleNote) => readonly Item[] | undefined): Item[] | undefined {
      const items = [...new Set([first, ...others].flatMap((note) => of(note) ?? []))];
      return items.length > 0 ? items : undefined;
    }
    return {
      rule,
      message: others.length > 0 ? `${first.message}, and ${others.length} more like it` : first.message,
      people: all(({ people }) => people),
      rooms: all(({ rooms }) => rooms),
      days: all(({ days }) => days)?.sort((a, b) => a - b),
      dates: all(({ dates }) => dates)?.sort(),
    };
  });
}

/** "1 to 5, 8, 9". */
function listDays(days: readonly number[]): string {
  const firsts = days.filter((day) => !days.includes(day - 1));
  const lasts = days.filter((day) => !days.includes(day + 1));
  return firsts
    .map((first, run) =>
      lasts[run] === first ? `${first}` : [first, lasts[run]].join(lasts[run] > first + 1 ? ' to ' : ', '),
    )
    .join(', ');
}

function noteOf(scenario: Scenario, demand: Demand): Omit<RuleNote, 'message'> {
  if (!('people' in demand)) {
    const rooms = demand.rooms.map((room) => scenario.rooms[room].name);
    return {
      rule: {
        least: needOf(scenario, demand).underCover === undefined ? 'teamSize' : 'minTeamSize',
        most: 'teamSize',
        skills: 'skills',
        roles: 'roles',
      }[demand.side],
      rooms,
      ...dated(scenario, [demand.day + 1]),
    };
  }
  const { clause } = demand;
  return {
    rule: keyOf(clause),
    people: membersOf(demand).map((person) => scenario.staff[person].name),
    ...('day' in clause && dated(scenario, [clause.day + 1])),
  };
}

function demandText(scenario: Scenario, demand: Demand): string {
  if ('people' in demand) return ruleOf(scenario, scenario.staff[demand.people[0]], demand.clause).demand;
  const need = needOf(scenario, demand);
  const { teamSize, skills, roles = [] } = need;
  const people = counted(teamSize, 'person', 'people');
  const what = {
    least: `needs ${need.underCover === undefined ? people : `at least ${counted(fewestPeople(need), 'person', 'people')}`}`,
    roles: `needs ${roles.map(({ skill, count }) => `${count} as "${skill}"`).join(' and ')}`,
    most: `takes at most ${people}`,
    skills: `needs ${skills.map(({ skill, count }) => `${count} with the skill "${skill}"`).join(' and ')}`,
  };
  return what[demand.side] + (scenario.periods.length > 1 ? ` for ${scenario.periods[demand.period]}` : '');
}

function needOf({ rooms }: Scenario, demand: RoomDemand): Need {
  return rooms[demand.rooms[0]].needs[demand.day][demand.period];
}

function dated({ calendar }: Scenario, days: readonly number[]): Pick<RuleNote, 'days' | 'dates'> {
  return { days, dates: calendar.start ? days.map((day) => dateOf(calendar, day - 1) ?? '') : undefined };
}

function listNames(names: readonly string[]): string {
  return names.length > 4
    ? `${names[0]}, ${names[1]} and ${names.length - 2} others like them`
    : names.join(', ').replace(/, ([^,]*)$/, names.length > 1 ? ' and $1' : ', $1');
}
