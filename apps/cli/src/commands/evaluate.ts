import { assess, evaluate } from '@rotaguard/planner';
import { withTimedTests } from '@rotaguard/risk/internal';
import { amend } from '@rotaguard/scenario';
import type { Command } from 'commander';
import { EXIT } from '../exit.js';
import { courseOf, loadRoster, loadScenario } from '../inputs.js';
import {
  compareOption,
  jsonOption,
  likeOption,
  outOption,
  type ScenarioFlags,
  scenarioCommand,
  testsEachOption,
} from '../options.js';
import { prepareRosterOutputs, ROSTER_EXTENSIONS } from '../roster-formats.js';

interface Flags extends ScenarioFlags {
  readonly compare?: readonly string[];
  readonly testsEach?: number;
}

export function addEvaluate(program: Command): void {
  scenarioCommand(program, 'evaluate', 'score a roster, and name each rule that it breaks')
    .argument('<roster>', 'a result file, or a grid in CSV or Excel')
    .addOption(testsEachOption())
    .addOption(compareOption())
    .addOption(outOption(ROSTER_EXTENSIONS))
    .addOption(likeOption())
    .addOption(jsonOption())
    .action(run);
}

async function run(
  scenarioName: string,
  rosterName: string,
  { compare = [], ...flags }: Flags,
): Promise<void> {
  const file = await loadScenario(scenarioName, flags);
  const { scenario } = file;
  if (flags.testsEach) courseOf(file, '--tests-each');
  const [given, ...rivals] = await Promise.all(
    [rosterName, ...compare].map((name) => loadRoster(name, scenario, flags)),
  );
  const own = {
    ...given,
    roster: withTimedTests(amend(scenario, given), given.roster, flags.testsEach ?? 0),
  };
  const report = await prepareRosterOutputs(
    file,
    flags,
    [scenarioName, flags.staff, rosterName, ...compare],
    { roster: own },
  );

  const scores = evaluate(scenario, own);
  const isValid = scores.brokenRules.length === 0;
  const result = { status: isValid ? 'feasible' : 'infeasible', ...scores, ...assess(scenario, own, rivals) };
  await report(result, own.name);
  if (!isValid) process.exitCode = EXIT.infeasible;
}
