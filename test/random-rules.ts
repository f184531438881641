// The general rules, at random, for the property tests.
import { Random, range, type ScenarioInput } from '@rotaguard/scenario';

/** Adds times, limits, runs, sequences, joiners, roles, floors and pairs to a small scenario. Each may be hard or soft. */
export function withRandomRules(input: ScenarioInput, seed, strictness): ScenarioInput {
  const random = new Random(seed, 14);
  const { days } = input.horizon;
  const maybe = (make, chance = strictness) => (random.fraction() < chance ? make() : undefined);
  const some = (make) => maybe(() => range(1 + random.below(2)).map(make), 1.5 * strictness);
  const points = () => maybe(() => 1 + random.below(4), 0.6);
  const shift = () => random.pick(input.shifts ?? [{ name: 'work' }]).name;
  const person = () => random.pick(input.staff).name;

  function limit() {
    const count = random.pick(['days', 'days', 'hours', 'weekends']);
    const per = random.pick(count === 'weekends' ? [undefined, 7, 14] : [undefined, 'week', 2, 3, 5]);
    const span = count === 'weekends' ? 1 : Math.min(days, typeof per === 'number' ? per : 7);
    const amount = (share) =>
      count === 'hours' ? 3 * Math.round((8 * share * span) / 3) : Math.round(share * span);
    return {
      count,
      per,
      shift: count === 'weekends' ? undefined : maybe(shift, 0.3),
      ...(random.below(3)
        ? { max: amount(0.4 + 0.5 * random.fraction()) }
        : { min: amount(0.6 * random.fraction()) }),
      points: points(),
    };
  }
  function run() {
    const of = random.pick(['work', 'rest', shift(), [shift(), shift()]]);
    const sides = [{ min: 2 + random.below(2) }, { max: 1 + random.below(3) }, { min: 2, max: 3 }];
    return {
      of,
      ...random.pick(of === 'rest' ? sides : [...sides, { restAfter: 1 + random.below(3) }]),
      points: points(),
    };
  }
  const contract = () => ({
    minRestHours: maybe(() => random.pick([11, 16, 30]), strictness / 2),
    limits: some(limit),
    runs: some(run),
    avoid: maybe(() => [
      {
        sequence: range(2 + random.below(2)).map(() => random.pick(['off', 'work', shift()])),
        points: points(),
      },
    ]),
    completeWeekends: maybe(() => points() ?? true),
    changePoints: maybe(() => ({ shift: points(), room: points() })),
    paidLeaveHours: maybe(() => random.pick(['pro-rata', 5])),
  });
  const times = [
    { start: '07:00', end: maybe(() => '19:30', 0.5) },
    { start: '21:00' },
    { start: '13:00', end: '17:00' },
  ];
  const isTimed = random.below(2) === 1;

  return {
    ...input,
    shifts: input.shifts?.map((each, index) => ({
      ...each,
      ...(isTimed && { hours: 8 * (each.worth ?? 1), ...each, ...times[index], notFollowedBy: undefined }),
    })),
    rooms: input.rooms.map((room) => ({
      ...room,
      roles: maybe(() => (room.teamSize > 1 ? { senior: 1, lead: 1 } : { lead: 1 })),
      minTeamSize: room.underCover && maybe(() => 1, 0.5),
    })),
    everyone: maybe(contract, 0.4),
    staff: input.staff.map((entry, index) => ({
      ...entry,
      ...contract(),
      skills: index === 0 || random.below(3) ? [...(entry.skills ?? []), 'lead'] : entry.skills,
      previous:
        maybe(() => range(1 + random.below(8)).map(() => (random.below(2) ? 'off' : shift())), 0.5) ??
        entry.previous,
      ...maybe(() => (random.below(2) ? { from: 2 } : { until: Math.max(1, days - 1) }), strictness / 2),
      rooms: maybe(() => [random.pick(input.rooms).name]),
    })),
    pairs: range(input.staff.length > 1 ? random.below(3) : 0).flatMap(() => {
      const [one, ...others] = [person(), person(), person()];
      return others.includes(one)
        ? []
        : [{ person: one, [random.pick(['with', 'notWith'])]: others, points: points() }];
    }),
    fairShare: input.fairShare && { ...input.fairShare, total: points() },
  };
}
