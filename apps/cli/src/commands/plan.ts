import { objectiveOf } from '@rotaguard/planner';
import { loadRoster, loadScenario, located } from '../inputs.js';
import { type Program, type SharedFlags, wholeNumber } from '../options.js';
import { planInBackground, reportNoPlan } from '../planning.js';
import { prepareRosterOutputs, ROSTER_EXTENSIONS } from '../roster-formats.js';

interface Flags extends SharedFlags {
  readonly method: 'cg' | 'enumerate' | 'stream';
  readonly prove?: boolean;
  readonly chooseTests?: number;
}

export function addPlan(program: Program): void {
  program
    .scenarioCommand('plan', 'plan a roster')
    .shared('solver')
    .choice(
      '--method <name>',
      'generate patterns as needed, list them all, or visit them all and keep only some',
      ['cg', 'enumerate', 'stream'],
      'cg',
    )
    .objective('outbreak if the scenario has teammateRisk or a course, unless --prove is given')
    .option('--prove', 'also look for a proof that the teams have the fewest new interactions')
    .option('--choose-tests <k>', 'place this many further test days', wholeNumber(0, 365))
    .shared('testsEach', 'allowGaps', 'threads')
    .timeLimit()
    .shared('seed', 'compare')
    .out(ROSTER_EXTENSIONS)
    .shared('like')
    .action(run);
}

async function run(name: string, { compare = [], ...flags }: Flags): Promise<void> {
  const file = await loadScenario(name, flags);
  const { scenario } = file;
  const rivals = await Promise.all(compare.map((each) => loadRoster(each, scenario, flags)));
  const report = await prepareRosterOutputs(file, flags, [name, flags.staff, ...compare]);
  const objective = located(file, () => objectiveOf(scenario, flags));

  const { solver, method, prove, chooseTests, testsEach, seed, allowGaps, threads } = flags;
  const options = { solver, method, objective, prove, chooseTests, testsEach, seed, allowGaps, threads };
  const result = await planInBackground({ scenario, options, rivals }, flags.timeLimit);
  if (!result.roster) {
    reportNoPlan(name, result, flags);
    return;
  }
  await report(result, 'This plan');
}
