import { newInteractions } from '@rotaguard/risk';
import { Random, REST, type Roster, type Scenario } from '@rotaguard/scenario';
import { linesByPerson, placePoints, placeRulesOf } from '@rotaguard/scenario/internal';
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
  /** So where rooms cost points, these are annealed alone first, at temperatures in units of the lightest. */
  points: { share: 0.4, temperatures: [0.5, 0.1] },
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

/** Fewer interactions, until enough are gone, or else fewer points alone, where the lightest rule costs so many. */
type Goal = { readonly enough: number } | { readonly lightest: number };

export const TEAMS_TASK: AnnealTask<Goal> = annealTask('teams', (state, goal, effort) => ({
  moves: { swapRooms: 1 },
  ...('lightest' in goal
    ? { scores: [], pointCost: 1 / goal.lightest }
    : {
        scores: [new PairScore(state, interactionCost(state.scenario), effort)],
        pointCost: TUNING.pointCost,
        ...goal,
      }),
}));

/** The nominal seconds that a roster's teams get by default. */
export function usualTeamSeconds(roster: Roster): number {
  const { aShift, least, most } = TUNING.seconds;
  return Math.min(most, Math.max(least, aShift * shiftsIn(roster)));
}

/** Anneals the rooms, with everyone's duties and every head count as they are. Points come before interactions. */
export async function searchRooms(
  scenario: Scenario,
  roster: Roster,
  threads: Threads,
  effort: Effort,
  { seed, bound, onBest }: SearchOptions,
): Promise<Found> {
  const random = new Random(seed);
  let best = { roster, value: newInteractions(scenario, roster) };
  const softRules = placeRulesOf(scenario).filter(({ clause }) => clause.weight);
  let points = placePoints(softRules, linesByPerson(roster));
  const isDone = (): boolean => best.value <= bound && points === 0;
  function offer(found: Roster): void {
    const value = found === best.roster ? best.value : newInteractions(scenario, found);
    const own = placePoints(softRules, linesByPerson(found));
    if ((own - points || value - best.value) >= 0) return;
    [best, points] = [{ roster: found, value }, own];
    onBest?.(best);
  }
  if (scenario.rooms.length === 1 || isDone()) return best;

  if (points > 0) {
    const [allowance] = effort.split(TUNING.points.share * effort.secondsLeft());
    const lightest = softRules.reduce((least, { clause }) => Math.min(least, clause.weight ?? 0), Infinity);
    const order = {
      ...TUNING.points,
      goal: { lightest },
      start: { roster, chosenTestDays: [] },
      seed,
      allowance,
    };
    for (const found of await annealTogether(threads, TEAMS_TASK, scenario, order)) offer(found.roster);
  }

  const { small, large } = TUNING;
  const start = { roster: best.roster, chosenTestDays: [] };
  const shifts = shiftsIn(roster);
  if (shifts >= small.shifts) {
    const [allowance] = effort.split(effort.secondsLeft());
    const order = { ...large, goal: { enough: Infinity }, start, seed, allowance };
    for (const found of await annealTogether(threads, TEAMS_TASK, scenario, order)) offer(found.roster);
    return best;
  }

  const goal = { enough: points > 0 ? Infinity : best.value - bound };
  const runs = Math.max(
    1,
    Math.min(small.mostRuns, Math.round(effort.secondsLeft() / (small.secondsAShift * shifts))),
  );
  for (let run = 0; run < runs && !isDone() && (await effort.hasMore()); run++) {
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
