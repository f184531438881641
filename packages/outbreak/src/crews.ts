import { Random, type Scenario } from '@rotaguard/scenario';
import {
  type Allowance,
  type Candidate,
  Effort,
  type Published,
  type Task,
} from '@rotaguard/search/internal';
import { largestCrew, OUTBREAK_TASK, type Scale, temperaturesOf } from './goals.js';
import { Judge } from './judge.js';
import { TUNING } from './tuning.js';

interface CrewsOrder {
  readonly start: Candidate;
  readonly scale: Scale;
  readonly seed: number;
  readonly allowance: Allowance;
  readonly published?: Published;
}

/** Whether the staff are few enough, and their teams small enough, to be gathered into crews that are scored exactly. */
export function suitsCrews(scenario: Scenario): boolean {
  const { staff, rooms } = scenario;
  const most = largestCrew(scenario);
  const areTeamsSmall = (): boolean =>
    rooms.every(({ needs }) => needs.every((day) => day.every(({ teamSize }) => teamSize <= most)));
  return staff.length <= most || (staff.length <= TUNING.mostToCluster && areTeamsSmall());
}

/** Many short searches of a small roster, one after another. Each thread makes its own. */
export const CREWS_TASK: Task<CrewsOrder, Candidate> = {
  name: 'crews',
  async run(scenario, { start, scale, seed, allowance, published }, signal) {
    const [effort, random] = [new Effort(allowance, signal), new Random(seed)];
    const judge = new Judge(scenario, start, { signal }, random, TUNING.judging.withinASearch);
    const steps = scenario.staff.length <= largestCrew(scenario) ? TUNING.steps.oneCrew : TUNING.steps.crews;
    let shareLeft = steps.reduce((sum, { share }) => sum + share, 0);
    let from = start;
    for (const { score, heat, share } of steps) {
      if (await effort.budget.poll()) break;
      const order = {
        goal: { ...scale, score, movesTests: score === 'exact' || score === 'samples' },
        start: from,
        temperatures: temperaturesOf(scale, heat),
        seed: random.bits(),
        allowance: effort.split((share / shareLeft) * effort.secondsLeft())[0],
        published,
      };
      shareLeft -= share;
      from = await OUTBREAK_TASK.run(scenario, order, signal);
      // Clustering only prepares the next step.
      if (score === 'clustering') continue;
      await judge.consider(from);
      from = judge.best;
    }
    return judge.best;
  },
};
