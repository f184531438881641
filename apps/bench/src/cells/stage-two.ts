import { choosePatterns } from '@rotaguard/patterns';
import { parseScenario } from '@rotaguard/scenario';
import { chooseTeams, teamModel } from '@rotaguard/teams';
import type { CellContext, Job } from './job.js';

export async function stageTwo(
  { input, method }: Job & { method: 'search' | 'mip' },
  { solver, timeLimit, restart }: CellContext,
): Promise<{ objective?: number; bound: number }> {
  const scenario = parseScenario(input);
  const { roster = [] } = await choosePatterns(scenario, { solver });
  restart();
  if (method === 'search')
    return chooseTeams(scenario, roster).then(({ value, bound }) => ({ objective: value, bound }));
  const { objective, bound } = await solver.solve(teamModel(scenario, roster), { timeLimit });
  return { objective, bound: Math.ceil(bound - 1e-6) };
}
