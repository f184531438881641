import { assess, type Objective, objectiveOf, toResultFile } from '@rotaguard/planner';
import { ScenarioError } from '@rotaguard/scenario';
import { type Command, Option } from 'commander';
import { loadRoster, loadScenario } from '../inputs.js';
import {
  compareOption,
  jsonOption,
  objectiveOption,
  outOption,
  scenarioCommand,
  seedOption,
  type SolveFlags,
  solverOption,
  timeLimitOption,
  wholeNumber,
} from '../options.js';
import { planInBackground, reportNoPlan } from '../planning.js';
import { prepareRosterOutputs, ROSTER_EXTENSIONS } from '../roster-formats.js';
import { print, printJson } from '../terminal.js';
import { resultText } from '../text/scores.js';

interface Flags extends SolveFlags {
  readonly method: 'cg' | 'enumerate';
  readonly objective?: Objective;
  readonly prove?: boolean;
  readonly chooseTests?: number;
  readonly compare?: readonly string[];
}

export function addPlan(program: Command): void {
  scenarioCommand(program, 'plan', 'plan a roster')
    .addOption(solverOption())
    .addOption(
      new Option('--method <name>', 'generate patterns as needed, or list them all')
        .choices(['cg', 'enumerate'])
        .default('cg'),
    )
    .addOption(objectiveOption('outbreak if the scenario has teammateRisk, unless --prove is given'))
    .option('--prove', 'also look for a proof that the teams have the fewest new interactions')
    .option('--choose-tests <k>', 'place this many further test days', wholeNumber(0, 365))
    .addOption(timeLimitOption())
    .addOption(seedOption())
    .addOption(compareOption())
    .addOption(outOption(ROSTER_EXTENSIONS))
    .addOption(jsonOption())
    .action(run);
}

async function run(name: string, { compare = [], ...flags }: Flags): Promise<void> {
  const file = await loadScenario(name, flags);
  const { scenario } = file;
  const rivals = await Promise.all(compare.map((each) => loadRoster(each, scenario)));
  const save = await prepareRosterOutputs(file, flags.out, [name, flags.staff, ...compare]);
  let objective: Objective;
  try {
    objective = objectiveOf(scenario, flags);
  } catch (error) {
    throw error instanceof ScenarioError ? file.locate(error) : error;
  }

  const { solver, method, prove, chooseTests, seed } = flags;
  const planned = await planInBackground(
    scenario,
    { solver, method, objective, prove, chooseTests, seed },
    flags.timeLimit,
  );
  if (!planned.roster) {
    reportNoPlan(name, planned, flags.json);
    return;
  }

  const result = { ...planned, ...assess(scenario, planned, rivals) };
  if (flags.json) printJson(toResultFile(scenario, result));
  else print(...resultText(scenario, result, 'This plan'));
  await save(result);
}
