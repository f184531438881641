import { COUNTING_WORDS } from '@rotaguard/patterns/internal';
import { dateOf, type Finding, type Notice, type Path, type Scenario } from '@rotaguard/scenario';
import {
  type Coded,
  dayOf,
  demandOf,
  fewestPeople,
  groupBy,
  keyOf,
  kindOf,
  needPath,
  slotOf,
} from '@rotaguard/scenario/internal';
import { type Needed, PLANNER_WORDS, type Remark } from '../catalogue.js';
import type { Demand, Easing, RoomDemand, StaffDemand } from './demands.js';

/** A rule in a conflict, or a change to one. */
export interface RuleNote extends Notice {
  /** The scenario's key for the rule. */
  readonly rule: string;
  /** Its entry of the scenario. Where it is about several people or rooms, that of the first. */
  readonly path?: Path;
  readonly people?: readonly string[];
  readonly rooms?: readonly string[];
  /** From 1, with their dates if the horizon has a start. */
  readonly days?: readonly number[];
  readonly dates?: readonly string[];
}

/** As many notes as can be taken in at a glance. */
const MOST_NOTES = 6;

/** One note for each demand, but one for all the days on which some rooms need the same. */
export function conflictNotes(scenario: Scenario, demands: readonly Demand[]): RuleNote[] {
  const budget = demands.flatMap((demand) =>
    'max' in demand ? budgetNote(COUNTING_WORDS.notice('budget.rule', { max: demand.max })) : [],
  );
  const alike = groupBy(
    demands.filter((demand) => 'people' in demand || 'rooms' in demand),
    (demand) =>
      JSON.stringify(
        'people' in demand ? [demand.people, demandOf(scenario, demand.clause)] : neededBy(scenario, demand),
      ),
  );
  const others = [...alike.values()].map((same) => {
    const [first] = same;
    if ('people' in first) return staffNote(scenario, first, (ruled) => ['conflict.rule', ruled]);
    const days = (same as RoomDemand[]).map(({ day }) => day);
    const params = { ...neededBy(scenario, first), days: days.map((day) => dayOf(scenario.calendar, day)) };
    return { ...roomNote(scenario, first, 'conflict.need', params), ...dated(scenario, days) };
  });
  return [...budget, ...others];
}

/** The count that shows a skill or a role to be short, with the entry that first asks for it. */
export function shortageNotes(cause: Notice | undefined, conflict: readonly RuleNote[]): RuleNote[] {
  if (cause?.code !== 'count.shortSkill') return [];
  const rule = cause.params?.rule as string;
  const { path, rooms } = conflict.find((note) => note.rule === rule) ?? {};
  return [{ rule, path, rooms, ...cause }];
}

export function easingNote(scenario: Scenario, { demand, members, by }: Easing): RuleNote {
  if ('max' in demand)
    return budgetNote(COUNTING_WORDS.notice('budget.raise', { from: demand.max, to: by && demand.max + by }));
  if (!('people' in demand)) {
    const part = { ...demand, rooms: demand.rooms.slice(0, members) };
    return roomNote(scenario, part, 'ease.need', {
      ...neededBy(scenario, part),
      ...slotOf(scenario, part.day, part.period),
    });
  }
  const { clause } = demand;
  return staffNote(scenario, { ...demand, people: demand.people.slice(0, members) }, (ruled) => {
    const [from, to] = [0, by].map((amount) =>
      amount === undefined ? amount : kindOf(clause).ease?.(clause, amount).limit,
    );
    if (from === undefined || to === undefined) return ['ease.drop', ruled];
    if (clause.kind === 'limits' || clause.kind === 'runs') return ['ease.limit', { ...ruled, from, to }];
    const shift =
      clause.kind === 'maxShifts' ? scenario.shifts[(clause.duties?.[0] ?? 1) - 1].name : undefined;
    return ['ease.key', { key: clause.kind, shift, people: ruled.people, from, to }];
  });
}

/** The advice to live with a head count that is not met. */
export function acceptanceNote({ rule, path, room = '', day = 0, code, params }: Finding): RuleNote {
  return {
    rule,
    path,
    rooms: [room],
    days: [day],
    ...PLANNER_WORDS.notice('ease.accept', { breach: { code, params } as Coded }),
  };
}

/** Where the notes are too many, one for each kind of rule, which names all their people, rooms and days. */
export function summarised(notes: readonly RuleNote[]): readonly RuleNote[] {
  if (notes.length <= MOST_NOTES) return notes;
  return [...groupBy(notes, ({ rule }) => rule).values()].map((alike) => {
    const [{ code, params }] = alike;
    function all<Item>(of: (note: RuleNote) => readonly Item[] | undefined): Item[] | undefined {
      const items = [...new Set(alike.flatMap((note) => of(note) ?? []))];
      return items.length > 0 ? items : undefined;
    }
    return {
      ...alike[0],
      ...(alike.length > 1 &&
        PLANNER_WORDS.notice('conflict.many', {
          first: { code, params } as Coded,
          others: alike.length - 1,
        })),
      people: all(({ people }) => people),
      rooms: all(({ rooms }) => rooms),
      days: all(({ days }) => days)?.sort((a, b) => a - b),
      dates: all(({ dates }) => dates)?.sort(),
    };
  });
}

function budgetNote(notice: Notice): RuleNote {
  return { rule: 'budget', path: ['budget', 'max'], ...notice };
}

function staffNote(
  scenario: Scenario,
  { clause, people: members }: StaffDemand,
  say: (ruled: { people: string[]; demand: Coded }) => Remark,
): RuleNote {
  const people = members.map((person) => scenario.staff[person].name);
  return {
    rule: keyOf(clause),
    path: clause.path,
    people,
    ...(clause.type === 'day' && dated(scenario, [clause.day])),
    ...PLANNER_WORDS.notice(...say({ people, demand: demandOf(scenario, clause) })),
  };
}

function roomNote(scenario: Scenario, demand: RoomDemand, ...remark: Remark): RuleNote {
  const { rooms, side, isFloor } = neededBy(scenario, demand);
  const rule = side === 'skills' || side === 'roles' ? side : isFloor ? 'minTeamSize' : 'teamSize';
  const path = needPath(scenario.rooms[demand.rooms[0]], demand.day, demand.period, rule);
  return { rule, path, rooms, ...dated(scenario, [demand.day]), ...PLANNER_WORDS.notice(...remark) };
}

function neededBy(scenario: Scenario, { rooms, day, period, side }: RoomDemand): Needed {
  const need = scenario.rooms[rooms[0]].needs[day][period];
  return {
    rooms: rooms.map((room) => scenario.rooms[room].name),
    side,
    count: { least: fewestPeople(need), most: need.teamSize, skills: 0, roles: 0 }[side],
    isFloor: side === 'least' && need.underCover !== undefined,
    skills: side === 'skills' || side === 'roles' ? (need[side] ?? []) : [],
    period: slotOf(scenario, day, period).period,
  };
}

function dated({ calendar }: Scenario, days: readonly number[]): Pick<RuleNote, 'days' | 'dates'> {
  return {
    days: days.map((day) => day + 1),
    dates: calendar.start ? days.map((day) => dateOf(calendar, day) ?? '') : undefined,
  };
}
