import { concludePlan, plan } from '@rotaguard/planner';
import { loadCpSat } from '@rotaguard/solver-cpsat';
import { loadGlpk } from '@rotaguard/solver-glpk';
import { loadHighs } from '@rotaguard/solver-highs';
import { describe, expect, test } from 'vitest';
import { caseScenario, CURRENT, OPTIMA } from '../../../test/scenarios.js';

const solvers = [await loadHighs(), await loadGlpk(), await loadCpSat()];
const options = { solver: solvers[0], objective: 'exnr' } as const;

describe.each(solvers)('on $name', (solver) => {
  test.each(OPTIMA)('%s is proved optimal', async (name, { optimum }) => {
    // The search for teams asks no solver, so it runs to its end on the first alone.
    const stop = new AbortController();
    const onProgress = ({ stage }) => stage === 'teams' && solver !== solvers[0] && stop.abort();
    const result = await plan(caseScenario(name), { ...options, solver, onProgress, signal: stop.signal });
    expect(result).toMatchObject({
      status: 'optimal',
      brokenRules: [],
      exnr: { value: expect.closeTo(optimum, 5), bound: expect.closeTo(optimum, 4) },
    });
  });

  test('the teams of a small case are proved', async () => {
    const scenario = caseScenario('seven-for-two-rooms', {
      horizon: { days: 4 },
      staff: [{ name: 'T', count: 7, minDays: 3 }],
    });
    const { newInteractions, teamLimit } = await plan(scenario, { ...options, solver, prove: true });
    expect(teamLimit).toBeUndefined();
    expect(newInteractions.bound).toBe(newInteractions.value);
  });
});

test('the same seed gives the same roster, watched or not, and every draft on the way is valid', async () => {
  const scenario = caseScenario('three-weeks');
  const drafts = [];
  const [first, second] = await Promise.all([
    plan(scenario, { ...options, seed: 5 }),
    plan(scenario, { ...options, seed: 5, onProgress: ({ draft }) => draft && drafts.push(draft) }),
  ]);
  expect(second).toEqual(first);
  expect(concludePlan(scenario, drafts[0], 'time')).toMatchObject({ status: 'feasible', limit: 'time' });
  for (const draft of drafts)
    expect(concludePlan(scenario, draft).exnr.bound).toBeLessThanOrEqual(19.33115807);
});

test('a roster that breaks a rule is never returned', () => {
  const draft = { roster: CURRENT.slice(1), costBound: 0, interactionBound: 0 };
  expect(() => concludePlan(caseScenario('clinic-work-risk'), draft)).toThrow('breaks a rule');
});
