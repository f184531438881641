import { evaluate, toResultFile } from '@rotaguard/planner';
import { type Command, Option } from 'commander';
import { loadRoster, loadScenario } from '../inputs.js';
import { collect, jsonOption, outOption, seedOption, solverOption, timeLimitOption } from '../options.js';
import { prepareOutputs } from '../outputs.js';
import { planInBackground, reportNoPlan } from '../planning.js';
import { ROSTER_FORMATS } from '../roster-formats.js';
import type { SolverName } from '../solvers.js';
import { print, printJson } from '../terminal.js';
import { rosterText } from '../text/roster.js';
import { findingsText, scoresText, verdictText } from '../text/scores.js';

interface Flags {
  readonly solver: SolverName;
  readonly method: 'cg' | 'enumerate';
  readonly prove?: boolean;
  readonly timeLimit?: number;
  readonly seed: number;
  readonly compare?: readonly string[];
  readonly out?: readonly string[];
  readonly json?: boolean;
}

export function addPlan(program: Command): void {
  program
    .command('plan')
    .description('plan a roster')
    .argument('<scenario>', 'the scenario file')
    .addOption(solverOption())
    .addOption(
      new Option('--method <name>', 'generate patterns as needed, or list them all')
        .choices(['cg', 'enumerate'])
        .default('cg'),
    )
    .addOption(new Option('--objective <name>', 'what to minimise').choices(['exnr']))
    .option('--prove', 'also look for a proof that the teams are best')
    .addOption(timeLimitOption())
    .addOption(seedOption())
    .option('--compare <roster>', 'show this roster beside the plan; may be repeated', collect)
    .addOption(outOption(Object.keys(ROSTER_FORMATS)))
    .addOption(jsonOption())
    .action(run);
}

async function run(file: string, flags: Flags): Promise<void> {
  const { scenario } = await loadScenario(file);
  const rivals = await Promise.all((flags.compare ?? []).map((name) => loadRoster(name, scenario)));
  const save = await prepareOutputs(ROSTER_FORMATS, flags.out, [file, ...(flags.compare ?? [])]);

  const { solver, method, prove, seed } = flags;
  const result = await planInBackground(scenario, { solver, method, prove, seed }, flags.timeLimit);
  if (!result.roster) return reportNoPlan(file, result, flags.json);

  if (flags.json) {
    printJson(toResultFile(scenario, result));
  } else {
    const others = rivals.map(({ name, roster, chosenTestDays }) => ({
      name,
      scores: evaluate(scenario, roster, { chosenTestDays }),
    }));
    print(
      rosterText(scenario, result.roster),
      findingsText('Unmet wishes', result.unmetWishes),
      scoresText([{ name: 'This plan', scores: result }, ...others]),
      verdictText(result, flags.prove ?? false),
    );
  }
  await save({ scenario, result });
}
