// The rules once more, straight from a scenario's text: with no states, no tables, and none of the product's code.
const range = (count) =>
  Array(Math.max(0, count))
    .fill(0)
    .map((_, index) => index);
const sum = (numbers) => numbers.reduce((a, b) => a + b, 0);
const list = (given) => (Array.isArray(given) ? given : given === undefined ? [] : [given]);
const charge = (missed, points = Infinity) => (missed > 1e-9 ? missed * points : 0);
const minutes = (time) => 60 * Number(time.slice(0, 2)) + Number(time.slice(3));
const shiftsOf = (input) => input.shifts ?? [{ name: 'work' }];
const shiftNamed = (input, name) => shiftsOf(input).find((shift) => shift.name === name);
const periodsOf = (input, name) => (name === 'off' ? [] : (shiftNamed(input, name).periods ?? [name]));
const isAmong = (words, name) =>
  list(words).some((word) => word === name || word === (name === 'off' ? 'rest' : 'work'));

/** The points of one person's duties, given by name, or `Infinity`. Fair shares are left out. */
export function plainOwnPoints(input, entry, names) {
  const { days, start, closed } = input.horizon;
  const key = (name) => entry[name] ?? input.everyone?.[name];
  const both = (name) => [...list(input.everyone?.[name]), ...list(entry[name])];
  const past = entry.previous ?? [];
  const on = (day) => (day < 0 ? past.at(day) : names[day]);
  const works = (day) => (on(day) ?? 'off') !== 'off';
  const weekday = (day) => (new Date(start).getUTCDay() + 6 + day + 700) % 7;
  const isOpen = (day) => !list(closed).includes(day + 1);
  const isEmployed = (day) => day + 1 >= (entry.from ?? 1) && day + 1 <= (entry.until ?? days);
  const isPaid = (day) => list(entry.paidLeave).includes(day + 1) && isOpen(day) && isEmployed(day);
  const hoursOf = ({ hours, worth = 1 }) => hours ?? 8 * worth;
  const paidHours =
    key('paidLeaveHours') === 'pro-rata'
      ? (40 * days) / 7 / range(days).filter(isOpen).length
      : (key('paidLeaveHours') ?? 8);

  function limitPoints({ count, shift, per, min = 0, max = Infinity, points }) {
    const total = (window) => {
      const worked = window.filter((day) => works(day) && (!shift || on(day) === shift));
      if (count === 'weekends')
        return new Set(worked.filter((day) => weekday(day) >= 5).map((day) => day - weekday(day))).size;
      return sum(
        worked
          .map((day) => shiftNamed(input, on(day)))
          .map((each) => (count === 'hours' ? hoursOf(each) : shift ? 1 : (each.worth ?? 1))),
      );
    };
    const credit = (window) =>
      shift ? 0 : window.filter(isPaid).length * { days: 1, hours: paidHours, weekends: 0 }[count];
    if (!per) {
      const [worked, paid] = [total(range(days)), credit(range(days))];
      return charge(min - paid - worked, points) + charge(worked - Math.max(0, max - paid), points);
    }
    const length = per === 'week' ? 7 : per;
    const windows = range(days + length)
      .map((index) => range(length).map((offset) => index - length + offset))
      .filter(([first]) =>
        count === 'weekends' ? weekday(first) === 5 : per !== 'week' || weekday(first) === 0,
      )
      .map((window) => window.filter((day) => count !== 'weekends' || weekday(day) >= 5));
    const inside = windows.filter((window) =>
      window.every((day) => day >= 0 && day < days && isEmployed(day)),
    );
    const known = [
      ...new Map(
        windows.map((window) => window.filter((day) => on(day))).map((window) => [window.join(), window]),
      ).values(),
    ];
    const largest = known.filter(
      (window) => !known.some((other) => other !== window && window.every((day) => other.includes(day))),
    );
    return (
      sum(inside.map((window) => charge(min - credit(window) - total(window), points))) +
      sum(
        largest.map((window) =>
          charge(total(window) - Math.max(max, total(window.filter((day) => day < 0))), points),
        ),
      )
    );
  }

  function runPoints({ of, min = 0, max = Infinity, restAfter = 0, points }) {
    const all = [...past, ...names];
    const runsOf = (test) =>
      [
        ...all
          .map((name, at) => Number(isAmong(of, name) && test(at - past.length)))
          .join('')
          .matchAll(/1+/g),
      ].map(({ 0: { length }, index }) => ({ length, isSeen: index > 0, end: index + length - past.length }));
    // The days before someone joins, or after they leave, are no run of rest.
    const isWhole = range(days).every(isEmployed);
    const long = runsOf((day) => of !== 'rest' || isWhole || (day >= 0 && isEmployed(day)));
    return (
      sum(long.map(({ length, end }) => charge(Math.min(end, length - max), points))) +
      sum(
        runsOf(() => true).map(({ length, isSeen, end }) => {
          const back = range(days + past.length)
            .map((at) => end + at)
            .find(works);
          return (
            charge(isSeen && end >= 0 && end < days ? min - length : 0, points) +
            charge(back >= 0 ? restAfter - (back - end) : 0, points)
          );
        }),
      )
    );
  }

  function dayPoints(day) {
    const isToday = (rule) => rule.days === day + 1;
    const covers = (name) =>
      periodsOf(input, name).every((period) => periodsOf(input, on(day)).includes(period));
    const shift = shiftNamed(input, on(day));
    const isTooSoon = range(day + past.length).some((back) => {
      const earlier = shiftNamed(input, on(day - 1 - back));
      if (!earlier?.start || !shift?.start) return false;
      const end = earlier.end ? minutes(earlier.end) : minutes(earlier.start) + 60 * hoursOf(earlier);
      return 1440 * (back + 1) + minutes(shift.start) - end < 60 * (key('minRestHours') ?? 0);
    });
    const isBarred =
      !isEmployed(day) ||
      [...list(entry.leave), ...list(entry.paidLeave)].includes(day + 1) ||
      list(entry.unavailable).some((rule) => isToday(rule) && covers(rule.shift)) ||
      shiftNamed(input, on(day - 1))?.notFollowedBy?.includes(on(day));
    const weekends = key('completeWeekends');
    const isHalf =
      weekday(day) === 6 && on(day - 1) && isOpen(day) && isOpen(day - 1) && works(day) !== works(day - 1);
    const isChange = works(day) && works(day - 1) && on(day) !== on(day - 1);
    return sum([
      charge(Number(works(day) && Boolean(isBarred || isTooSoon))),
      charge(
        list(entry.fixed).filter((rule) => isToday(rule) && !isAmong(rule.shift ?? 'work', on(day))).length,
      ),
      ...list(entry.wishes).map((wish) =>
        charge(Number(isToday(wish) && isAmong(wish.shift ?? 'work', on(day)) !== wish.want), wish.weight),
      ),
      charge(Number(Boolean(weekends && isHalf)), weekends === true ? Infinity : weekends),
      charge(Number(isChange), entry.changePoints?.shift ?? input.everyone?.changePoints?.shift ?? 0),
      ...both('avoid').map(({ sequence, points }) =>
        charge(
          Number(
            sequence.every(
              (word, at) =>
                on(day + 1 - sequence.length + at) && isAmong(word, on(day + 1 - sequence.length + at)),
            ),
          ),
          points,
        ),
      ),
    ]);
  }

  const limits = [
    { count: 'days', min: entry.minDays, max: entry.maxDays },
    { count: 'hours', min: entry.minHours, max: entry.maxHours },
    { count: 'weekends', max: entry.maxWeekends },
    ...Object.entries(entry.maxShifts ?? {}).map(([shift, max]) => ({ count: 'days', shift, max })),
    ...both('limits'),
  ];
  const runs = [
    { of: 'work', min: entry.minConsecutiveDays, max: entry.maxConsecutiveDays },
    { of: 'rest', min: entry.minConsecutiveRestDays, max: entry.maxConsecutiveRestDays },
    ...both('runs'),
  ];
  return sum([...limits.map(limitPoints), ...runs.map(runPoints), ...range(days).map(dayPoints)]);
}

/**
 * The points of the rules on rooms, roles and pairs, or `Infinity`.
 *
 * @param lines For each person, their entry of `staff`, and their shift and room on each day or null.
 */
export function plainSharedPoints(input, lines) {
  const periods = [...new Set(shiftsOf(input).flatMap(({ name }) => periodsOf(input, name)))];
  const canFill = ([role, ...others], team) =>
    !role || team.some((entry, at) => entry.skills?.includes(role) && canFill(others, team.toSpliced(at, 1)));
  const places = (counts = {}) =>
    Object.entries<number>(counts).flatMap(([name, count]) => range(count).map(() => name));

  function coverPoints(day, room, period) {
    const demand = list(room.demand).filter(
      ({ days, shift }) => days === day + 1 && (!shift || periodsOf(input, shift).includes(period)),
    );
    const teamSize = demand.at(-1)?.teamSize ?? room.teamSize;
    const team = lines
      .filter(
        ({ days }) => days[day]?.room === room.name && periodsOf(input, days[day].shift).includes(period),
      )
      .map(({ entry }) => entry);
    const isAble =
      teamSize === 0 ||
      (places(room.skills).every((skill) => canFill([skill], team)) && canFill(places(room.roles), team));
    const isBelowTheFloor = team.length < Math.min(teamSize, room.minTeamSize ?? 0);
    return (
      charge(teamSize - team.length, room.underCover) +
      charge(team.length - teamSize, room.overCover) +
      charge(Number(!isAble || isBelowTheFloor))
    );
  }

  function placePoints(day, { entry, days }) {
    if (!days[day]) return 0;
    const { room, shift } = days[day];
    const own = periodsOf(input, shift);
    const beside = (names) =>
      lines
        .filter((line) => list(names).includes(line.entry.name) && line.days[day]?.room === room)
        .map((line) => periodsOf(input, line.days[day].shift));
    const pairs = list(input.pairs).filter(({ person }) => person === entry.name);
    return sum([
      charge(Number(entry.rooms?.includes(room) === false)),
      charge(
        list(entry.fixed).filter((rule) => rule.days === day + 1 && rule.room && rule.room !== room).length,
      ),
      charge(
        Number(Boolean(days[day - 1]) && days[day - 1].room !== room),
        entry.changePoints?.room ?? input.everyone?.changePoints?.room ?? 0,
      ),
      ...pairs.map((pair) =>
        pair.with
          ? charge(
              Number(!beside(pair.with).some((theirs) => own.every((period) => theirs.includes(period)))),
              pair.points,
            )
          : charge(
              beside(pair.notWith).filter((theirs) => own.some((period) => theirs.includes(period))).length,
              pair.points,
            ),
      ),
    ]);
  }

  const open = range(input.horizon.days).filter((day) => !list(input.horizon.closed).includes(day + 1));
  return sum(
    open.flatMap((day) => [
      ...input.rooms.flatMap((room) => periods.map((period) => coverPoints(day, room, period))),
      ...lines.map((line) => placePoints(day, line)),
    ]),
  );
}
