import { Random, range, type Scenario } from '@rotaguard/scenario';
import { anneal, type Annealing } from './anneal.js';
import { type Allowance, Effort } from './effort.js';
import { cutHorizon, joinParts, mostParts, type Part } from './parts.js';
import { type Candidate, RosterState } from './state.js';
import { runEach, type Task, threadCount, type Threads } from './threads.js';
import { TUNING } from './tuning.js';

/** One stretch of annealing, as plain data. `goal` says what to minimise. */
export interface AnnealOrder<Goal> {
  readonly goal: Goal;
  readonly start: Candidate;
  readonly temperatures: Annealing['temperatures'];
  readonly seed: number;
  readonly allowance: Allowance;
  /** With a part, the result is the last roster, from which the next stretch goes on. Otherwise it is the best. */
  readonly part?: Part;
  readonly published?: Annealing['published'];
}

export type AnnealTask<Goal> = Task<AnnealOrder<Goal>, Candidate>;

/** @param prepare Gives the scores and the moves for a goal. */
export function annealTask<Goal>(
  name: string,
  prepare: (
    state: RosterState,
    goal: Goal,
    effort: Effort,
    random: Random,
  ) => Pick<Annealing, 'scores' | 'pointCost' | 'moves' | 'enough'>,
): AnnealTask<Goal> {
  return {
    name,
    async run(scenario, { goal, start, temperatures, seed, allowance, part, published }, signal) {
      const [effort, random] = [new Effort(allowance, signal), new Random(seed)];
      if (!(await effort.hasMore())) return start;
      const state = new RosterState(scenario, start);
      await anneal(state, {
        ...prepare(state, goal, effort, random),
        temperatures,
        effort,
        random,
        part,
        published,
      });
      if (part) state.markBest();
      return state.bestCandidate();
    },
  };
}

/** About how long it takes to start annealing a scenario's roster, and to bring back the result. */
export function secondsToStart({ staff, calendar }: Scenario): number {
  const { task, cell } = TUNING.nanoseconds;
  return (task + cell * staff.length * calendar.days) / 1e9;
}

/**
 * Anneals on all threads, and returns what they found. A ward gains most from a search of the whole horizon on each.
 * A large roster needs every move that the threads can make, so each takes some of the days of one search, and between
 * stretches the horizon is cut anew. With no time limit the number of searches or parts is fixed, so the threads make no
 * difference to the result.
 */
export async function annealTogether<Goal>(
  threads: Threads,
  task: AnnealTask<Goal>,
  scenario: Scenario,
  order: Omit<AnnealOrder<Goal>, 'part'>,
  isLarge = scenario.staff.length * scenario.calendar.days >= TUNING.together.fewestCellsForParts,
): Promise<Candidate[]> {
  const [effort, random] = [new Effort(order.allowance, threads.signal), new Random(order.seed)];
  const { mostStretches, leastStretchInStarts, untimedThreads } = TUNING.together;
  const starts = effort.secondsLeft() / secondsToStart(scenario);
  if (starts < 1) return [];
  const width = effort.isTimed ? threadCount(threads) : untimedThreads;
  const count = isLarge ? Math.min(mostParts(scenario), width) : 1;
  if (count === 1) {
    const orders = effort
      .split(effort.secondsLeft(), width, threadCount(threads))
      .map((allowance) => ({ ...order, seed: random.bits(), allowance }));
    return (await runEach(threads, task, scenario, orders)).filter((found) => found !== undefined);
  }

  const {
    goal,
    start,
    temperatures: [hottest, coldest],
  } = order;
  const stretches = Math.max(1, Math.min(mostStretches, Math.floor(starts / leastStretchInStarts)));
  const temperatureAt = (stretch: number): number => hottest * (coldest / hottest) ** (stretch / stretches);

  let { roster } = start;
  for (const stretch of range(stretches)) {
    if (await effort.budget.poll()) break;
    const parts = cutHorizon(scenario, count, random);
    const orders = effort
      .split(effort.secondsLeft() / (stretches - stretch), count, threadCount(threads))
      .map((own, index) => ({
        goal,
        start: { ...start, roster },
        temperatures: [temperatureAt(stretch), temperatureAt(stretch + 1)] as const,
        seed: random.bits(),
        allowance: own,
        part: parts[index],
      }));
    const results = await runEach(threads, task, scenario, orders);
    roster = joinParts(
      scenario,
      roster,
      parts,
      results.map((result) => result?.roster),
    );
  }
  return [{ ...start, roster }];
}
