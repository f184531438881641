// How much there is to share, before there is a roster: what the rooms need, spread as evenly as skills and rooms allow.
import { range } from '../calendar.js';
import { longestShift } from '../clock.js';
import { coversPeriod, type Frame, type Need, ownShifts } from '../frame.js';
import { groupBy } from '../group.js';
import { cache, onceFor } from '../once.js';
import { amountsFinder, type Measure } from '../rules/measure.js';
import type { Share } from '../rules/share.js';
import { clausesOf, type Scenario } from '../scenario.js';
import { type Part, partsIn, sharersOf } from './share.js';

/** People who divide what they do in all. */
export interface Circle {
  readonly people: readonly number[];
  readonly expected: number;
}

/** Some of what is shared, which whoever has a skill can do on a shift in a room. */
interface Work {
  readonly duty: number;
  readonly room: number;
  readonly skill?: string;
  amount: number;
}

const SWEEPS = 200;
/** Loads that are this near are the same, but for the sweeps that were not made. */
const SAME_LOAD = 1.01;

/** A share has one circle. A short form has one for each kind of people whose skills or rooms force another load on them. */
export function circlesOf(scenario: Scenario, share: Share): { parts: Part[]; circles: Circle[] } {
  const { measure } = share;
  const parts = partsIn(scenario, measure);
  const people = sharersOf(scenario, share, parts);
  if (measure.count === 'missedWishes') return { parts, circles: [{ people, expected: 0 }] };

  const loads = loadsOf(
    scenario,
    measure,
    parts,
    new Set([...sharersOf(scenario, { ...share, among: undefined }, parts), ...people]),
  );
  let level = -1;
  const byLoad = groupBy(
    people.toSorted((a, b) => loads[a] - loads[b]),
    (person) =>
      share.kind === 'shares' ? 0 : (level = loads[person] > level * SAME_LOAD ? loads[person] : level),
  );
  const circles = [...byLoad.values()].map((members) => {
    const sum = (amountOf: (person: number) => number): number =>
      members.reduce((total, person) => total + amountOf(person), 0);
    const needed = sum((person) => loads[person] * parts[person].size);
    return {
      people: members,
      expected: Math.max(
        needed,
        sum((person) => leastOf(scenario, person, measure, parts[person])),
      ),
    };
  });
  return { parts, circles };
}

/** What someone's own rules make them do, where all their work counts. */
function leastOf(
  scenario: Scenario,
  person: number,
  { count, duties, rooms, onDays }: Measure,
  { size }: Part,
): number {
  const own = scenario.staff[person];
  const isOfAll =
    !rooms &&
    !onDays &&
    ownShifts(scenario).every((shift, index) => shift.onCall ?? duties?.includes(index + 1) !== false);
  if (!isOfAll || count === 'weekends') return 0;
  const aShift = longestShift(scenario) || 1;
  const hours = own.terms?.stretches.some(({ owed }) => owed !== undefined)
    ? size
    : clausesOf(scenario, own).reduce(
        (most, clause) =>
          clause.type === 'limit' &&
          (clause.kind === 'minDays' || clause.kind === 'minHours') &&
          !clause.window
            ? Math.max(most, (clause.limit - clause.credit) * (clause.count === 'days' ? aShift : 1))
            : most,
        0,
      );
  return count === 'hours' ? hours : hours / aShift;
}

/** For each person, what falls to them for each hour of their size. Those who can do nothing else first do all they would. */
function loadsOf(
  scenario: Scenario,
  measure: Measure,
  parts: readonly Part[],
  sharers: ReadonlySet<number>,
): number[] {
  const { staff } = scenario;
  const kinds = [
    ...groupBy(range(staff.length), (person) => {
      const { duties, rooms, can } = parts[person];
      const isApart = can === 'only' && !staff[person].optional && !staff[person].supernumerary;
      return JSON.stringify([
        duties,
        rooms,
        staff[person].skills,
        sharers.has(person) ? 'shares' : isApart ? 'apart' : 'out',
      ]);
    }).values(),
  ].map((people) => ({
    people,
    size: people.reduce((sum, person) => sum + parts[person].size, 0),
    amount: 0,
    canDo: ({ duty, room, skill }: Work): boolean =>
      parts[people[0]].duties.includes(duty) &&
      parts[people[0]].rooms?.includes(room) !== false &&
      (skill === undefined || staff[people[0]].skills.includes(skill)),
  }));

  const works = workOf(scenario, measure);
  for (const kind of kinds) {
    const [{ optional, supernumerary, terms }, { can, duties }] = [
      staff[kind.people[0]],
      parts[kind.people[0]],
    ];
    if (can !== 'only' || optional || supernumerary || sharers.has(kind.people[0])) continue;
    const own = works.filter(kind.canDo);
    const all = own.reduce((sum, { amount }) => sum + amount, 0);
    const hours = (terms?.stretches[0]?.owed === undefined ? busyness(scenario) : 1) * kind.size;
    const taken = Math.min(
      all,
      measure.count === 'hours' ? hours : hours / (scenario.shifts[duties[0] - 1].hours || 1),
    );
    for (const work of own) work.amount *= all > 0 ? 1 - taken / all : 0;
  }

  const sharing = kinds.filter(({ people, size }) => sharers.has(people[0]) && size > 0);
  const jobs = [
    ...groupBy(works, (work) => sharing.map(({ canDo }) => Number(canDo(work))).join('')).values(),
  ].map((alike) => {
    const able = sharing.filter(({ canDo }) => canDo(alike[0]));
    return { able, amount: alike.reduce((sum, { amount }) => sum + amount, 0), given: able.map(() => 0) };
  });
  // Each job in turn is given anew to the least loaded who can do it, which settles on the most even loads.
  for (let sweep = 0; sweep < (jobs.length > 1 ? SWEEPS : 1); sweep++) {
    for (const { able, amount, given } of jobs) {
      able.forEach((kind, index) => (kind.amount -= given[index]));
      let [level, sum, size] = [Infinity, amount, 0];
      for (const kind of able.toSorted((a, b) => a.amount / a.size - b.amount / b.size))
        if (kind.amount / kind.size < level) level = (sum += kind.amount) / (size += kind.size);
      able.forEach(
        (kind, index) => (kind.amount += given[index] = Math.max(0, level * kind.size - kind.amount)),
      );
    }
  }
  const loads = staff.map(() => 0);
  for (const { people, amount, size } of sharing) for (const person of people) loads[person] = amount / size;
  return loads;
}

/** The share of everyone's contracts that the rooms take. */
function busyness(scenario: Scenario): number {
  const hours = { count: 'hours' } as const;
  const needed = workOf(scenario, hours).reduce((sum, { amount }) => sum + amount, 0);
  return Math.min(1, needed / partsIn(scenario, hours).reduce((sum, { size }) => sum + size, 0));
}

function workOf(scenario: Scenario, measure: Measure): Work[] {
  const amountsOn = amountsFinder(scenario, measure);
  const shiftsFor = onceFor((needs: readonly Need[]) => shiftsNeeded(scenario, needs));
  const ofRoom = onceFor((needs: Frame['rooms'][0]['needs']) => {
    const found = new Map<string, Omit<Work, 'room'>>();
    needs.forEach((own, day) => {
      for (const { duty, skill, amount } of shiftsFor(own)) {
        const work = found.get(`${duty} ${skill ?? ''}`) ?? { duty, skill, amount: 0 };
        // A weekend is most often worked whole.
        work.amount += amount * amountsOn(day)[duty] * (measure.count === 'weekends' ? 0.5 : 1);
        found.set(`${duty} ${skill ?? ''}`, work);
      }
    });
    return [...found.values()].filter(({ amount }) => amount > 0);
  });
  return scenario.rooms.flatMap(({ needs }, room) =>
    measure.rooms?.includes(room) === false ? [] : ofRoom(needs).map((work) => ({ ...work, room })),
  );
}

/** The fewest shifts that meet one day's needs, or nearly. A period that few shifts cover chooses first, and takes the longest that fit. */
export function shiftsNeeded(scenario: Scenario, needs: readonly Need[]): Omit<Work, 'room'>[] {
  const shifts = ownShifts(scenario).map((shift, index) => ({
    duty: index + 1,
    periods: range(needs.length).filter((period) => coversPeriod(shift, period)),
    count: 0,
    skilled: new Map<string, number>(),
  }));
  const left = needs.map(({ teamSize }) => teamSize);
  const covering = (period: number): typeof shifts =>
    shifts.filter(({ periods }) => periods.includes(period));
  for (const period of range(needs.length).sort(
    (a, b) => covering(a).length - covering(b).length || left[a] - left[b],
  )) {
    for (let turn = 0; left[period] > 1e-9 && turn < needs.length; turn++) {
      const fitOf = ({ periods }: (typeof shifts)[0]): number =>
        periods.reduce((sum, each) => sum + (left[each] > 1e-9 ? 1 : -needs.length), 0);
      const fit = Math.max(...covering(period).map(fitOf));
      const best = covering(period).filter((shift) => fitOf(shift) === fit);
      const uses = (each: number): number => best.filter(({ periods }) => periods.includes(each)).length;
      const step = Math.min(
        ...range(needs.length).flatMap((each) =>
          left[each] > 1e-9 && uses(each) > 0 ? left[each] / uses(each) : [],
        ),
      );
      for (const shift of best) {
        shift.count += step;
        for (const each of shift.periods) left[each] -= step;
      }
    }
  }

  // A skill is found first on the shifts that only its holders work, and then evenly on the others that they can.
  needs.forEach(({ skills, roles = [] }, period) => {
    for (const { skill, count } of [...skills, ...roles]) {
      const own = covering(period).map((shift) => ({ shift, ...holdersOf(scenario)(shift.duty, skill) }));
      for (const { shift, areAll } of own) if (areAll) shift.skilled.set(skill, shift.count);
      const sum = (amounts: number[]): number => amounts.reduce((a, b) => a + b, 0);
      const lacking = count - sum(own.map(({ shift }) => shift.skilled.get(skill) ?? 0));
      const open = own.flatMap(({ shift, areAny, areAll }) => (areAny && !areAll ? shift : []));
      const room = sum(open.map((shift) => shift.count));
      for (const shift of lacking > 0 && room > 0 ? open : [])
        shift.skilled.set(skill, (shift.skilled.get(skill) ?? 0) + (lacking * shift.count) / room);
    }
  });
  return shifts.flatMap(({ duty, count, skilled }) => {
    const all = [...skilled.values()].reduce((a, b) => a + b, 0);
    return [
      ...[...skilled].map(([skill, amount]) => ({ duty, skill, amount: amount * Math.min(1, count / all) })),
      { duty, amount: count - all },
    ].filter(({ amount }) => amount > 0);
  });
}

/** Whether any, and whether all, of those who may work a shift have a skill. */
const holdersOf = onceFor((scenario: Scenario) => {
  const known = cache<{ areAny: boolean; areAll: boolean }>();
  const workers = onceFor((own: Scenario) =>
    partsIn(own, { count: 'days', duties: range(ownShifts(own).length).map((shift) => shift + 1) }),
  );
  return (duty: number, skill: string) =>
    known(`${duty} ${skill}`, () => {
      const able = scenario.staff.filter(
        ({ supernumerary }, person) => !supernumerary && workers(scenario)[person].duties.includes(duty),
      );
      const holders = able.filter(({ skills }) => skills.includes(skill)).length;
      return { areAny: holders > 0, areAll: holders > 0 && holders === able.length };
    });
});
