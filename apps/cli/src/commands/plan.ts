import { type Objective, objectiveOf } from '@rotaguard/planner';
import { ScenarioError } from '@rotaguard/scenario';
import { type Command, Option } from 'commander';
import { loadRoster, loadScenario } from '../inputs.js';
import {
  allowGapsOption,
  compareOption,
  jsonOption,
  likeOption,
  objectiveOption,
  outOption,
  scenarioCommand,
  seedOption,
  type SolveFlags,
  solverOption,
  testsEachOption,
  threadsOption,
  timeLimitOption,
  wholeNumber,
} from '../options.js';
import { planInBackground, reportNoPlan } from '../planning.js';
import { prepareRosterOutputs, ROSTER_EXTENSIONS } from '../roster-formats.js';

interface Flags extends SolveFlags {
  readonly method: 'cg' | 'enumerate' | 'stream';
  readonly objective?: Objective;
  readonly prove?: boolean;
  readonly chooseTests?: number;
  readonly testsEach?: number;
  readonly allowGaps?: boolean;
  readonly threads: number;
  readonly compare?: readonly string[];
}

export function addPlan(program: Command): void {
  scenarioCommand(program, 'plan', 'plan a roster')
    .addOption(solverOption())
    .addOption(
      new Option(
        '--method <name>',
        'generate patterns as needed, list them all, or visit them all and keep only some',
      )
        .choices(['cg', 'enumerate', 'stream'])
        .default('cg'),
    )
    .addOption(
      objectiveOption('outbreak if the scenario has teammateRisk or a course, unless --prove is given'),
    )
    .option('--prove', 'also look for a proof that the teams have the fewest new interactions')
    .option('--choose-tests <k>', 'place this many further test days', wholeNumber(0, 365))
    .addOption(testsEachOption())
    .addOption(allowGapsOption())
    .addOption(threadsOption())
    .addOption(timeLimitOption())
    .addOption(seedOption())
    .addOption(compareOption())
    .addOption(outOption(ROSTER_EXTENSIONS))
    .addOption(likeOption())
    .addOption(jsonOption())
    .action(run);
}

async function run(name: string, { compare = [], ...flags }: Flags): Promise<void> {
  const file = await loadScenario(name, flags);
  const { scenario } = file;
  const rivals = await Promise.all(compare.map((each) => loadRoster(each, scenario, flags)));
  const report = await prepareRosterOutputs(file, flags, [name, flags.staff, ...compare]);
  let objective: Objective;
  try {
    objective = objectiveOf(scenario, flags);
  } catch (error) {
    throw error instanceof ScenarioError ? file.locate(error) : error;
  }

  const { solver, method, prove, chooseTests, testsEach, seed, allowGaps, threads } = flags;
  const options = { solver, method, objective, prove, chooseTests, testsEach, seed, allowGaps, threads };
  const result = await planInBackground({ scenario, options, rivals }, flags.timeLimit);
  if (!result.roster) {
    reportNoPlan(name, result, flags);
    return;
  }
  await report(result, 'This plan');
}
