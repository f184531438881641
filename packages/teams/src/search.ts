import { newInteractions } from '@rotaguard/risk';
import { Random, REST, type Roster, type Scenario } from '@rotaguard/scenario';
import {
  type AnnealTask,
  annealTask,
  annealTogether,
  type Effort,
  type PairCost,
  PairScore,
  runEach,
  threadCount,
  type Threads,
} from '@rotaguard/search/internal';

/** The values of stage 2 that were chosen by trial. */
const TUNING = {
  /** Nominal seconds for each thread: enough to settle a shift's room, within what a planner will wait. */
  seconds: { aShift: 3e-3, least: 0.05, most: 20 },
  /** A small roster gets several short runs, each hot enough to leave any arrangement. */
  small: { shifts: 500, temperatures: [0.55, 0.11], secondsAShift: 2e-3, mostRuns: 10, runsAtOnce: 2 },
  /** A large one would not cool in time from there. */
  large: { temperatures: [0.33, 0.11] },
  /** No number of interactions is worth a point. */
  pointCost: 1e6,
} as const;

export interface Found {
  readonly roster: Roster;
  readonly value: number;
}

export interface SearchOptions {
  readonly seed: number;
  /** The search ends when it gets down to this. */
  readonly bound: number;
  readonly onBest?: (best: Found) => void;
}

/** A meeting is new unless one came within τ days before it, and can save the next from being so. */
export function interactionCost({ disease: { incubationDays } }: Scenario): PairCost {
  const nearest = (bits: number): number => 32 - Math.clz32(bits & -bits);
  return {
    reach: incubationDays,
    ofMeeting: (_day, before, after) =>
      Number(before === 0) -
      Number(after !== 0 && (before === 0 || nearest(before) + nearest(after) > incubationDays)),
  };
}

export const TEAMS_TASK: AnnealTask<{ readonly enough: number }> = annealTask(
  'teams',
  (state, { enough }, effort) => ({
    scores: [new PairScore(state, interactionCost(state.scenario), effort)],
    pointCost: TUNING.pointCost,
    moves: { swapRooms: 1 },
    enough,
  }),
);

/** The nominal seconds that a roster's teams get by default. */
export function usualTeamSeconds(roster: Roster): number {
  const { aShift, least, most } = TUNING.seconds;
  return Math.min(most, Math.max(least, aShift * shiftsIn(roster)));
}

/** Anneals the rooms, with everyone's duties and every head count as they are. */
export async function searchRooms(
  scenario: Scenario,
  roster: Roster,
  threads: Threads,
  effort: Effort,
  { seed, bound, onBest }: SearchOptions,
): Promise<Found> {
  const random = new Random(seed);
  let best = { roster, value: newInteractions(scenario, roster) };
  function offer(found: Roster): void {
    const value = found === best.roster ? best.value : newInteractions(scenario, found);
    if (value >= best.value) return;
    best = { roster: found, value };
    onBest?.(best);
  }
  if (scenario.rooms.length === 1 || best.value <= bound) return best;

  const { small, large } = TUNING;
  const start = { roster, chosenTestDays: [] };
  const shifts = shiftsIn(roster);
  if (shifts >= small.shifts) {
    const [allowance] = effort.split(effort.secondsLeft());
    const order = { ...large, goal: { enough: Infinity }, start, seed, allowance };
    for (const found of await annealTogether(threads, TEAMS_TASK, scenario, order)) offer(found.roster);
    return best;
  }

  const goal = { enough: best.value - bound };
  const runs = Math.max(
    1,
    Math.min(small.mostRuns, Math.round(effort.secondsLeft() / (small.secondsAShift * shifts))),
  );
  for (let run = 0; run < runs && best.value > bound && (await effort.hasMore()); run++) {
    const orders = effort
      .split(effort.secondsLeft() / (runs - run), small.runsAtOnce, threadCount(threads))
      .map((allowance) => ({
        goal,
        start,
        temperatures: small.temperatures,
        seed: random.bits(),
        allowance,
      }));
    for (const found of await runEach(threads, TEAMS_TASK, scenario, orders)) if (found) offer(found.roster);
  }
  return best;
}

function shiftsIn(roster: Roster): number {
  let shifts = 0;
  for (const { pattern } of roster) for (const duty of pattern) if (duty !== REST) shifts++;
  return shifts;
}
