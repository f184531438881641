import { type Need, range, type Scenario } from '@rotaguard/scenario';

/** Rooms that stage 1 treats as one on some day, because any staff who meet their total can be split among them. */
export interface Pool {
  readonly rooms: readonly number[];
  /** The total for each period. */
  readonly needs: readonly Need[];
}

/** @param pinned Rooms that someone is tied to on that day. Each is a pool of its own. */
export function poolsOn(scenario: Scenario, day: number, pinned: ReadonlySet<number>): Pool[] {
  const keyOf = poolingKey(scenario);
  const keys = new Map<readonly Need[], string | undefined>();
  const members = new Map<string | number, number[]>();
  scenario.rooms.forEach(({ needs: { [day]: needs } }, room) => {
    if (!keys.has(needs)) keys.set(needs, keyOf(needs));
    const key = (pinned.has(room) ? undefined : keys.get(needs)) ?? room;
    members
      .set(key, members.get(key) ?? [])
      .get(key)
      ?.push(room);
  });
  return [...members.values()].map((rooms) => ({
    rooms,
    needs: range(scenario.periods.length).map((period) =>
      total(rooms.map((room) => scenario.rooms[room].needs[day][period])),
    ),
  }));
}

export function hasLongShifts({ shifts }: Scenario): boolean {
  return shifts.some(({ periods }) => (periods & (periods - 1)) !== 0);
}

/** Rooms with equal keys can be pooled. These are the two cases that `splitPool` knows how to undo. */
function poolingKey(scenario: Scenario): (needs: readonly Need[]) => string | undefined {
  if (!hasLongShifts(scenario)) {
    // Periods are independent, and one skill can be dealt out before everyone else.
    return (needs) =>
      needs.every(
        ({ teamSize, skills }) => skills.length <= 1 && skills.every(({ count }) => count <= teamSize),
      )
        ? JSON.stringify(
            needs.map(({ skills, underCover, overCover }) => [
              skills.at(0)?.skill,
              skills.at(0)?.underCover,
              underCover,
              overCover,
            ]),
          )
        : undefined;
  }
  // Unbroken shifts that meet a level demand exactly chain up into whole days.
  const areUnbroken = scenario.shifts.every(
    ({ periods }) => ((periods + (periods & -periods)) & periods) === 0,
  );
  const isPlain = (need: Need, _: number, [first]: readonly Need[]): boolean =>
    need.teamSize === first.teamSize &&
    need.skills.length === 0 &&
    (need.underCover ?? need.overCover) === undefined;
  return (needs) => (areUnbroken && needs.every(isPlain) ? 'level' : undefined);
}

function total(needs: readonly Need[]): Need {
  const sum = (amountOf: (need: Need) => number): number =>
    needs.reduce((all, need) => all + amountOf(need), 0);
  return {
    ...needs[0],
    teamSize: sum(({ teamSize }) => teamSize),
    skills: needs[0].skills.map((need, index) => ({
      ...need,
      count: sum(({ skills }) => skills[index].count),
    })),
  };
}
