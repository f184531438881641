import { type Suspicions, withTimedTests } from '@rotaguard/risk/internal';
import { amend, type Course, type Random, type Scenario } from '@rotaguard/scenario';
import {
  annealTogether,
  type Candidate,
  chargedCost,
  type Effort,
  ExnrScore,
  PairScore,
  type Published,
  RosterState,
  type Threads,
} from '@rotaguard/search/internal';
import { OUTBREAK_TASK, type Scale, temperaturesOf } from './goals.js';
import { sheddingOf, transmission } from './scores/shedding.js';
import { TUNING } from './tuning.js';

interface CourseOptions {
  /** How many tests each person gets, timed to their shifts. */
  readonly testsEach?: number;
  /** Those whom known cases may have infected. */
  readonly suspicions?: Suspicions;
  /** With a roster to stay near, so little may change that a simulation could not tell the choices apart. */
  readonly published?: Published;
  readonly onBest?: (best: Candidate, score: number) => void;
}

/**
 * The search for a disease with a course. It fits the shifts to the tests, and then times the tests to the shifts, in
 * turn. Both lower the first generation of spread, which has no noise and so needs no judge.
 */
export async function searchCourse(
  search: {
    readonly scenario: Scenario;
    readonly threads: Threads;
    readonly effort: Effort;
    readonly random: Random;
    readonly scale: Scale;
  },
  course: Course,
  start: Candidate,
  { testsEach = 0, suspicions, published, onBest }: CourseOptions,
): Promise<Candidate> {
  const { scenario, threads, effort, random, scale } = search;
  function scored({ roster, chosenTestDays }: Candidate): {
    candidate: Candidate;
    shedding: Float64Array;
    risk: number;
    cost: number;
  } {
    // A search knows nothing of tests, so those of the start are put back.
    const own = roster.map((line) => ({
      ...line,
      testDays: start.roster.find(({ person }) => person === line.person)?.testDays,
    }));
    const candidate = {
      chosenTestDays,
      roster: withTimedTests(amend(scenario, { chosenTestDays }), own, testsEach),
    };
    const [state, shedding] = [
      new RosterState(scenario, candidate),
      sheddingOf(scenario, course, candidate, suspicions),
    ];
    const risk =
      new ExnrScore(state).rescore() + new PairScore(state, transmission(state, shedding), effort).rescore();
    return {
      candidate,
      shedding,
      risk,
      cost: risk + chargedCost(scenario, roster),
    };
  }

  const first = scored(start);
  let best = first;
  const rounds = published || testsEach === 0 ? 1 : TUNING.course.rounds;
  const [hottest, coldest] = temperaturesOf(scale, published ? 'cold' : 'course');
  const temperatureAt = (round: number): number => hottest * (coldest / hottest) ** (round / rounds);
  let current = first;
  for (let round = 0; round < rounds && (await effort.hasMore()); round++) {
    const [allowance] = effort.split((TUNING.course.shareToAnneal * effort.secondsLeft()) / (rounds - round));
    const order = {
      goal: { ...scale, score: 'contagion', shedding: current.shedding } as const,
      start: current.candidate,
      temperatures: [temperatureAt(round), temperatureAt(round + 1)] as const,
      seed: random.bits(),
      allowance,
      published,
    };
    const found = published
      ? [await OUTBREAK_TASK.run(scenario, order, threads.signal)]
      : await annealTogether(threads, OUTBREAK_TASK, scenario, order);
    current =
      found
        .map(scored)
        .sort((a, b) => a.cost - b.cost)
        .at(0) ?? current;
    if (current.cost >= best.cost) continue;
    best = current;
    onBest?.(best.candidate, scale.value + best.risk - first.risk);
  }
  return best.candidate;
}
