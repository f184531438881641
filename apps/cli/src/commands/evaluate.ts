import { assess, evaluate } from '@rotaguard/planner';
import { withTimedTests } from '@rotaguard/risk/internal';
import { amend } from '@rotaguard/scenario';
import { EXIT } from '../exit.js';
import { courseOf, loadRoster } from '../inputs.js';
import type { Program, SharedFlags } from '../options.js';
import { prepareRosterOutputs, ROSTER_EXTENSIONS } from '../roster-formats.js';
import { loadRosters, loadSubject } from '../subject.js';

export function addEvaluate(program: Program): void {
  program
    .subjectCommand('evaluate', 'score a roster, and name each rule that it breaks')
    .argument('[roster]', 'for a scenario: a result file, or a grid in CSV or Excel')
    .shared('from', 'until')
    .shared('testsEach', 'compare')
    .out(ROSTER_EXTENSIONS)
    .shared('like', 'ownLayout')
    .action(run);
}

async function run(
  scenarioName: string,
  rosterName: string | undefined,
  { compare = [], ...flags }: SharedFlags,
): Promise<void> {
  const file = await loadSubject(scenarioName, flags);
  const { scenario } = file;
  if (flags.testsEach) courseOf(file, 'tests');
  const [given] = await loadRosters(file, [rosterName], flags);
  const rivals = await Promise.all(compare.map((name) => loadRoster(name, scenario, flags, file.layout)));
  const own = {
    ...given,
    roster: withTimedTests(amend(scenario, given), given.roster, flags.testsEach ?? 0),
  };
  const inputs = [scenarioName, flags.staff, rosterName, ...compare];
  const report = await prepareRosterOutputs(file, flags, inputs, { roster: own });

  const scores = evaluate(scenario, own);
  const isValid = scores.brokenRules.length === 0;
  const result = { status: isValid ? 'feasible' : 'infeasible', ...scores, ...assess(scenario, own, rivals) };
  await report(result, own.name);
  if (!isValid) process.exitCode = EXIT.infeasible;
}
