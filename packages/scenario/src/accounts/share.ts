// Who has a part in a share, and how large each part is.
import { range, SATURDAY, weekdayOf } from '../calendar.js';
import { coversPeriod, type Frame, type Need, ownShifts, type Room } from '../frame.js';
import { cache, onceFor } from '../once.js';
import { roomsOpenTo } from '../places.js';
import { stepsFinder } from '../rule.js';
import { horizonCaps } from '../rules/horizon-caps.js';
import { isOfRooms } from '../rules/index.js';
import { amountsFinder, isNarrowed, type Measure, ownMeasure } from '../rules/measure.js';
import type { Share } from '../rules/share.js';
import { BROKEN } from '../rules/steps.js';
import { clausesOf, type Person, type Scenario } from '../scenario.js';
import { plainTerms, sizesByDay } from './terms.js';

/** What one person can do of what is shared. */
export interface Part {
  /** The hours of their contract on the days that count, and on which they are there. */
  readonly size: number;
  /** The most that their own rules allow. */
  readonly most: number;
  /** The most that they can have missed by being sick. */
  readonly missable: number;
  /** The shifts that they may work on some of those days, as duties. */
  readonly duties: readonly number[];
  readonly rooms?: readonly number[];
  readonly can: 'none' | 'some' | 'only';
}

/** At `day * shifts + shift`: 1 if someone's standing rules let them work it. Leave and sickness are no such rules. */
function allowedShifts(scenario: Scenario, person: Person): Uint8Array {
  const { days, open } = scenario.calendar;
  const shifts = ownShifts(scenario);
  const allowed = new Uint8Array(days * shifts.length).map((_, cell) =>
    Number(open[Math.floor(cell / shifts.length)] && !shifts[cell % shifts.length].booked),
  );
  const onLeave = new Set(person.terms?.daysOff.map(({ day }) => day));
  for (const clause of clausesOf(scenario, person)) {
    if (clause.weight !== undefined || !clause.path || isOfRooms(clause)) continue;
    const isBan =
      clause.type === 'limit'
        ? clause.side === 'max' && clause.limit === 0
        : clause.kind === 'maxShiftHours' || clause.type === 'rotation';
    const isBar = clause.kind === 'unavailable' || (clause.kind === 'leave' && !onLeave.has(clause.day));
    if (!isBan && !isBar) continue;
    const rule = stepsFinder(scenario)({ history: [] }, clause);
    for (const day of clause.type === 'day' ? [clause.day] : range(days))
      for (let shift = 0; shift < shifts.length; shift++)
        if (rule.step(0, day, shift + 1) === BROKEN && !(shifts[shift].onCall && clause.type === 'rotation'))
          allowed[day * shifts.length + shift] = 0;
  }
  return allowed;
}

const allowedFinder = onceFor((scenario: Scenario) => {
  const [known, bySkills] = [new Map<Person['clauses'], Uint8Array>(), cache<boolean[]>()];
  const shifts = ownShifts(scenario).length;
  return (person: Person): Uint8Array => {
    const allowed = known.get(person.clauses) ?? allowedShifts(scenario, person);
    known.set(person.clauses, allowed);
    const closed = bySkills(person.skills.join('\n'), () =>
      range(allowed.length).map((cell) =>
        isClosedTo(person, scenario, Math.floor(cell / shifts), 1 + (cell % shifts)),
      ),
    );
    return allowed.map((may, cell) => (closed[cell] ? 0 : may));
  };
});

/** Whether a shift has no place for someone, since all that there are on that day need a skill that they lack. */
function isClosedTo({ skills }: Person, { rooms, shifts }: Frame, day: number, duty: number): boolean {
  const needsOf = ({ needs }: Room): Need[] =>
    needs[day].filter((_, period) => coversPeriod(shifts[duty - 1], period));
  // No plan gives a call that is not needed.
  const isFull = ({ overCover }: Need): boolean =>
    overCover === undefined || shifts[duty - 1].onCall === true;
  const isTaken = (need: Need): boolean =>
    isFull(need) &&
    [...need.skills, ...(need.roles ?? [])].some(
      ({ skill, count }) => count >= need.teamSize && !skills.includes(skill),
    );
  const isShut = (need: Need): boolean => need.teamSize === 0 && isFull(need);
  return (
    rooms.some((room) => needsOf(room).some(isTaken)) &&
    rooms.every((room) => needsOf(room).some((need) => isTaken(need) || isShut(need)))
  );
}

/** For each of the staff. */
export function partsIn(scenario: Scenario, measure: Measure): Part[] {
  const { days } = scenario.calendar;
  const shifts = ownShifts(scenario).length;
  const amountsOn = amountsFinder(scenario, measure);
  // A weekend counts once for its two days.
  const worth = measure.count === 'weekends' ? 0.5 : 1;

  function partOf(person: Person): Part {
    const { terms = plainTerms(scenario) } = person;
    const [sizes, sick] = [sizesByDay(terms, days), new Set(terms.sick)];
    if (measure.count === 'missedWishes') {
      const most = ownMeasure(measure, clausesOf(scenario, person)).wishes?.length ?? 0;
      return {
        size: sizes.reduce((a, b) => a + b, 0),
        most,
        missable: 0,
        duties: [],
        can: most > 0 ? 'some' : 'none',
      };
    }
    const [allowed, rooms] = [allowedFinder(scenario)(person), roomsOpenTo(person, 0)];
    const duties = new Set<number>();
    let [size, most, missable, canDoOther] = [
      0,
      0,
      0,
      (rooms ?? range(scenario.rooms.length)).some((room) => measure.rooms?.includes(room) === false),
    ];
    for (let day = 0; day < days; day++) {
      const amounts = amountsOn(day);
      let [largest, counts] = [0, false];
      for (let duty = 1; duty <= shifts; duty++) {
        counts ||= amounts[duty] > 0 && scenario.calendar.open[day];
        if (!allowed[day * shifts + duty - 1]) continue;
        if (amounts[duty] > 0) duties.add(duty);
        else canDoOther = true;
        largest = Math.max(largest, amounts[duty]);
      }
      if (counts) size += sizes[day];
      if (sizes[day] > 0) most += worth * largest;
      if (sick.has(day)) missable += largest;
    }
    const hasRoom = !rooms || rooms.some((room) => measure.rooms?.includes(room) !== false);
    const can = duties.size === 0 || !hasRoom ? 'none' : canDoOther || !isNarrowed(measure) ? 'some' : 'only';
    return {
      size,
      most: Math.min(Math.ceil(most), capOf(scenario, person, measure)),
      missable,
      duties: [...duties].sort(),
      rooms,
      can,
    };
  }

  // The people of one entry are alike.
  let last: [Person, Part] | undefined;
  return scenario.staff.map((person) => {
    if (last?.[0].clauses !== person.clauses || last[0].terms !== person.terms)
      last = [person, partOf(person)];
    return last[1];
  });
}

/** The least of someone's hard limits that count all that a measure does. */
function capOf(scenario: Scenario, person: Person, measure: Measure): number {
  const holds = (own?: readonly number[], other?: readonly number[]): boolean =>
    !own || (other?.every((each) => own.includes(each)) ?? false);
  const isAtWeekends = measure.count === 'days' && isOnWeekends(scenario, measure);
  return horizonCaps(clausesOf(scenario, person)).reduce((least, cap) => {
    const isOver =
      cap.weight === undefined &&
      holds(cap.duties, measure.duties) &&
      holds(cap.rooms, measure.rooms) &&
      holds(cap.onDays, measure.onDays);
    const rate = cap.count === measure.count ? 1 : cap.count === 'weekends' && isAtWeekends ? 2 : Infinity;
    return isOver && rate < Infinity ? Math.min(least, rate * Math.max(0, cap.limit - cap.credit)) : least;
  }, Infinity);
}

const isOnWeekends = ({ calendar }: Frame, { onDays }: Measure): boolean =>
  onDays?.every((day) => weekdayOf(calendar, day) >= SATURDAY) ?? false;

/**
 * Those among whom a share is divided. Whoever can do none of it is left out. So are the supernumerary, the optional and
 * those who can do nothing else, unless that would leave nobody.
 */
export function sharersOf(
  { staff }: Scenario,
  { among = range(staff.length) }: Share,
  parts: readonly Part[],
): number[] {
  const tests = [
    (person: number): boolean => !staff[person].supernumerary,
    (person: number): boolean => !staff[person].optional,
    (person: number): boolean => parts[person].can === 'some',
  ];
  return tests.reduce(
    (people, test) => (people.some(test) ? people.filter(test) : people),
    among.filter((person) => parts[person].can !== 'none'),
  );
}

/** A total in proportion to some sizes. What is over someone's most goes to the others. */
export function divide(total: number, parts: readonly Pick<Part, 'size' | 'most'>[]): number[] {
  const order = range(parts.length)
    .filter((index) => parts[index].size > 0)
    .sort((a, b) => parts[a].most / parts[a].size - parts[b].most / parts[b].size);
  const shares = parts.map(() => 0);
  let [left, size] = [total, order.reduce((sum, index) => sum + parts[index].size, 0)];
  for (const index of order) {
    shares[index] = Math.min(parts[index].most, (left * parts[index].size) / size);
    left -= shares[index];
    size -= parts[index].size;
  }
  return shares;
}
