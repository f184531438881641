// The rules that need rooms or other people: cover, posts, pairs and the budget.
import { charge, list, membersOf, overlap, range, sum } from './basics.js';
import { firstOfWeek, isOn, isOpen } from './calendar.js';
import { hoursWorked, partsOf, periodsOf, shiftNamed, shiftsOf, spanOf } from './duties.js';
import { kindsOfLimit, limitPoints } from './limits.js';
import { limitsOf } from './own-rules.js';

const periodsIn = (input) => [...new Set(shiftsOf(input).flatMap(periodsOf))];
const places = (counts = {}) =>
  Object.entries<number>(counts).flatMap(([name, count]) => range(count).map(() => name));
const canFill = ([role, ...others], team) =>
  !role || team.some((entry, at) => entry.skills?.includes(role) && canFill(others, team.toSpliced(at, 1)));

export function teamSizeOf(input, room, day, period) {
  const demand = list(room.demand).filter(
    ({ days, shift }) =>
      (days === undefined || isOn(input.horizon, days, day)) &&
      (!shift || periodsOf(shiftNamed(input, shift)).includes(period)),
  );
  return isOpen(input.horizon, day) ? (demand.at(-1)?.teamSize ?? room.teamSize) : 0;
}

/** The shift on which someone is in a room, and meets its team. */
const shiftIn = ({ workOn, roomOn }, room, day) =>
  roomOn(day) === room && !workOn(day)?.booked ? workOn(day) : undefined;

function* coverRules(input, people, room, day, period) {
  const teamSize = teamSizeOf(input, room, day, period);
  const present = people
    .filter(
      ({ on, roomOn }) =>
        roomOn(day) === room.name && partsOf(input, on(day)).flatMap(periodsOf).includes(period),
    )
    .map(({ entry }) => entry);
  // Where nobody is needed, a supernumerary is one too many like anyone else.
  const team = present.filter(({ supernumerary }) => !supernumerary || teamSize === 0);
  const kinds = [
    ...(team.length < present.length ? ['supernumerary'] : []),
    ...(shiftNamed(input, period)?.onCall ? ['cover of a call'] : []),
  ];
  const prices = list(room.underCover ?? Infinity);
  const short = range(teamSize - team.length).map((each) => prices[each] ?? prices.at(-1));
  yield [[...kinds, short.length > 1 && prices.length > 1 ? 'rising underCover' : 'underCover'], sum(short)];
  yield [[...kinds, 'overCover'], charge(team.length - teamSize, room.overCover)];
  yield [['minTeamSize'], charge(Math.min(teamSize, room.minTeamSize ?? 0) - team.length)];
  const isAble =
    places(room.skills).every((skill) => canFill([skill], team)) && canFill(places(room.roles), team);
  yield [[...kinds, 'roles'], charge(Number(teamSize > 0 && !isAble))];
}

function* pairRules(input, people, person, day) {
  const { horizon } = input;
  const room = person.roomOn(day);
  const own = shiftIn(person, room, day);
  if (!own) return;
  const span = spanOf(horizon, day, own);
  for (const pair of list(input.pairs).filter((each) =>
    membersOf(input, each.person).includes(person.entry),
  )) {
    const beside = people
      .filter(
        (other) => other !== person && membersOf(input, pair.with ?? pair.notWith).includes(other.entry),
      )
      .flatMap((other) => shiftIn(other, room, day) ?? []);
    const isShared = (theirs) => (period) => periodsOf(theirs).includes(period);
    const inCommon = (theirs) => overlap(span, spanOf(horizon, day, theirs));
    const byPeriods = beside.filter((theirs) =>
      periodsOf(own)[pair.with ? 'every' : 'some'](isShared(theirs)),
    );
    const byClock = beside.filter((theirs) =>
      pair.with ? span && inCommon(theirs) === span.to - span.from : inCommon(theirs) > 1,
    );
    const met = new Set([...byPeriods, ...byClock]);
    const count = beside.filter((theirs) => met.has(theirs)).length;
    yield [
      [`${pair.with ? 'with' : 'notWith'}${count > byPeriods.length ? ' by the clock' : ''}`],
      charge(pair.with ? Number(count === 0) : count, pair.points),
    ];
  }
}

function* placeRules(input, person, day) {
  const { entry, on, roomOn } = person;
  if (partsOf(input, on(day)).every(({ booked }) => booked)) return;
  const room = roomOn(day);
  const isElsewhere = (rule) => isOn(input.horizon, rule.days, day) && rule.room && rule.room !== room;
  yield [['rooms'], charge(Number(entry.rooms?.includes(room) === false))];
  yield [['fixed room'], charge(list(entry.fixed).filter(isElsewhere).length)];
  if (
    day > 0 &&
    shiftIn(person, room, day) &&
    shiftIn(person, roomOn(day - 1), day - 1) &&
    roomOn(day - 1) !== room
  )
    yield [['change of room'], entry.changePoints?.room ?? input.everyone?.changePoints?.room ?? 0];
}

function* postRules(input, people, room) {
  const { horizon } = input;
  // Before day 1, a room needed those whom it had.
  const needed = (day) =>
    day < 0
      ? people.filter((person) => !person.entry.supernumerary && shiftIn(person, room.name, day)).length
      : sum(periodsIn(input).map((period) => teamSizeOf(input, room, day, period)));
  const goesAway = (day) =>
    people.some(
      ({ entry, isAway }) =>
        day + 1 >= (entry.from ?? 1) &&
        isAway(day) &&
        (day === 0 || day + 1 === entry.from || !isAway(day - 1)),
    );
  const staffed = range(horizon.days + 6)
    .map((at) => at - 6)
    .filter(needed);
  for (const [at, day] of staffed.entries()) {
    const last = staffed[at - 1];
    if (day < 0 || last === undefined || firstOfWeek(horizon, last) !== firstOfWeek(horizon, day)) continue;
    if (needed(day) < needed(last) && goesAway(day)) continue;
    const changes = people.filter((person) => {
      const [was, is] = [shiftIn(person, room.name, last), shiftIn(person, room.name, day)];
      return !person.isAway(day) && (needed(day) < needed(last) ? is && !was : was && !is);
    });
    yield [
      ['sameTeamAllWeek', ...(last < 0 ? ['a post from the history'] : [])],
      charge(changes.length, room.sameTeamAllWeek === true ? Infinity : room.sameTeamAllWeek),
    ];
  }
}

export const wagesOf = (input, people) =>
  sum(
    people.flatMap(({ on, key }) =>
      range(input.horizon.days).map((day) => hoursWorked(input, day, on(day)) * (key('hourlyCost') ?? 0)),
    ),
  );

/** Each rule on rooms and teammates, as its kinds and its points. Shares, and the price of wages, are left out. */
export function* sharedRules(input, people) {
  const { horizon, rooms, budget } = input;
  for (const day of range(horizon.days).filter((each) => isOpen(horizon, each))) {
    for (const room of rooms)
      for (const period of periodsIn(input)) yield* coverRules(input, people, room, day, period);
    for (const person of people) {
      yield* placeRules(input, person, day);
      yield* pairRules(input, people, person, day);
    }
  }
  for (const room of rooms.filter(({ sameTeamAllWeek }) => sameTeamAllWeek))
    yield* postRules(input, people, room);
  for (const person of people)
    for (const limit of limitsOf(person).filter(({ room }) => room))
      yield [kindsOfLimit(limit), limitPoints(person, limit)];
  if (budget?.max !== undefined) {
    const periods = horizon.days / (horizon.period ?? horizon.days);
    yield [['budget'], charge(wagesOf(input, people) - periods * budget.max)];
  }
}
