import { evaluate, toResultFile } from '@rotaguard/planner';
import type { Command } from 'commander';
import { EXIT } from '../exit.js';
import { loadRoster, loadScenario } from '../inputs.js';
import { jsonOption, outOption } from '../options.js';
import { prepareOutputs } from '../outputs.js';
import { ROSTER_FORMATS } from '../roster-formats.js';
import { print, printJson } from '../terminal.js';
import { rosterText } from '../text/roster.js';
import { findingsText, scoresText } from '../text/scores.js';

interface Flags {
  readonly out?: readonly string[];
  readonly json?: boolean;
}

export function addEvaluate(program: Command): void {
  program
    .command('evaluate')
    .description('score a roster, and name each rule that it breaks')
    .argument('<scenario>', 'the scenario file')
    .argument('<roster>', 'a result file or a grid')
    .addOption(outOption(Object.keys(ROSTER_FORMATS)))
    .addOption(jsonOption())
    .action(run);
}

async function run(scenarioFile: string, rosterFile: string, flags: Flags): Promise<void> {
  const { scenario } = await loadScenario(scenarioFile);
  const { name, roster, chosenTestDays } = await loadRoster(rosterFile, scenario);
  const save = await prepareOutputs(ROSTER_FORMATS, flags.out, [scenarioFile, rosterFile]);

  const scores = evaluate(scenario, roster, { chosenTestDays });
  const isValid = scores.brokenRules.length === 0;
  const result = { status: isValid ? 'feasible' : 'infeasible', ...scores };
  if (flags.json) {
    printJson(toResultFile(scenario, result));
  } else {
    print(
      rosterText(scenario, roster),
      findingsText('Unmet wishes', scores.unmetWishes),
      scoresText([{ name, scores }]),
      findingsText('Broken rules', scores.brokenRules) ?? 'The roster keeps every rule.',
    );
  }
  await save({ scenario, result });
  if (!isValid) process.exitCode = EXIT.infeasible;
}
