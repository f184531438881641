import { checkRoster, type Need, type Roster, type Scenario } from '@rotaguard/scenario';
import { clausesOf, headCounts, withClauses, withRulesAlone } from '@rotaguard/scenario/internal';
import { LEVELS, type Term } from './term.js';

/** Where cover is soft, one person short weighs as much as this many changes. */
const CHANGES_FOR_A_GAP = 20;

/**
 * The days of a published roster that change, the days by which rules bend, and the people by whom its soft cover falls.
 *
 * @param published Has a line for everyone. Days beyond its last change freely.
 * @param from The first day that may change.
 * @param standard Soft cover is held to the most that any of these had. Without them, it is held to the full team.
 */
export function changesTerm(
  scenario: Scenario,
  published: Roster,
  from: number,
  standard?: readonly Roster[],
): Term {
  const counts = standard?.map((roster) => headCounts(scenario, roster));

  function charge(problem: Scenario, weight: number): Scenario {
    const underCover = CHANGES_FOR_A_GAP * weight;
    const rooms = problem.rooms.map((room, index) => ({
      ...room,
      needs: room.needs.map((needs, day) =>
        needs.map((need, period): Need => {
          if (!scenario.rooms[index].needs[day][period].underCover) return need;
          // A gap that the published roster already had is no reason to change it.
          const had = Math.max(...(counts?.map((count) => count(day, index, period)) ?? [Infinity]));
          return had >= need.teamSize
            ? { ...need, underCover }
            : { ...need, underCover: 0, published: { count: had, underCover } };
        }),
      ),
    }));
    return withClauses({ ...problem, rooms }, (own, person) => {
      const { pattern, rooms: places } = published[person];
      const days = Array.from(
        pattern,
        (duty, day) => ({ type: 'day', kind: 'keep', day, duty, room: places[day], weight }) as const,
      );
      // Overtime can be had by the hour, so it is left to the points.
      const bends = clausesOf(scenario, scenario.staff[person]).filter(
        (clause) =>
          clause.bends &&
          clause.weight !== undefined &&
          !(clause.type === 'limit' && clause.count === 'hours'),
      );
      return [...own, ...bends.map((clause) => ({ ...clause, weight })), ...days.slice(from)];
    });
  }

  const counting = charge(withRulesAlone(scenario), 1);
  return {
    name: 'changes',
    level: LEVELS.changes,
    points: 1,
    score: ({ roster }) => checkRoster(counting, roster).penalty,
    charge,
  };
}
