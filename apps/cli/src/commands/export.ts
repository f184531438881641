import { availableParallelism } from 'node:os';
import { InputError } from '@rotaguard/files';
import { type Model, writeLp, writeMps } from '@rotaguard/ir';
import { patternModel } from '@rotaguard/patterns';
import { checkRoster, type Roster, type Scenario } from '@rotaguard/scenario';
import { teamModel } from '@rotaguard/teams';
import { type Command, Option } from 'commander';
import { loadRoster, loadScenario } from '../inputs.js';
import {
  jsonOption,
  outOption,
  scenarioCommand,
  type SolveFlags,
  solverOption,
  timeLimitOption,
} from '../options.js';
import { prepareOutputs } from '../outputs.js';
import { planInBackground, reportNoPlan } from '../planning.js';
import { print, printJson } from '../terminal.js';

interface Flags extends Omit<SolveFlags, 'seed'> {
  readonly stage: '1' | '2';
  readonly form: 'patterns' | 'compact';
  readonly fixed?: boolean;
  readonly out: readonly string[];
}

export function addExport(program: Command): void {
  scenarioCommand(program, 'export', "write a stage's model for another solver")
    .argument('[roster]', 'for stage 2, the roster whose days to use (default: plan one)')
    .addOption(new Option('--stage <n>', '1 for days, 2 for teams').choices(['1', '2']).default('1'))
    .addOption(
      new Option('--form <name>', 'for stage 1, a variable for each pattern or for each person and day')
        .choices(['patterns', 'compact'])
        .default('patterns'),
    )
    .option('--fixed', 'write MPS in its fixed format')
    .addOption(solverOption())
    .addOption(timeLimitOption('for reading, and planning the roster that stage 2 needs'))
    .addOption(outOption(['.mps', '.lp']).makeOptionMandatory())
    .addOption(jsonOption())
    .action(run);
}

async function run(file: string, rosterFile: string | undefined, flags: Flags): Promise<void> {
  const { scenario } = await loadScenario(file, flags);
  const formats = {
    '.mps': (model: Model) => writeMps(model, { format: flags.fixed ? 'fixed' : 'free' }),
    '.lp': writeLp,
  };
  const save = await prepareOutputs(formats, flags.out, [file]);

  let model: Model;
  if (flags.stage === '1') {
    if (rosterFile) throw new InputError(rosterFile, { cause: 'a roster is for --stage 2' });
    model = await patternModel(scenario, flags.form);
  } else {
    const result = rosterFile
      ? { roster: await validRoster(rosterFile, scenario, flags) }
      : await planInBackground(
          { scenario, options: { solver: flags.solver, objective: 'exnr', threads: availableParallelism() } },
          flags.timeLimit,
        );
    if (!result.roster) {
      reportNoPlan(file, result, flags);
      return;
    }
    model = teamModel(scenario, result.roster);
  }
  await save(model);

  const [columns, rows] = [model.columns.cost.length, model.rows.lower.length];
  if (flags.json) {
    printJson({ version: 1, files: flags.out, columns, rows });
    return;
  }
  print(
    `Wrote ${flags.out.join(' and ')}: ${columns} variables and ${rows} constraints.`,
    flags.stage === '1' && 'The objective is nearly flat, so set the relative MIP gap to 1e-7 or less.',
  );
}

async function validRoster(file: string, scenario: Scenario, flags: Flags): Promise<Roster> {
  const { roster } = await loadRoster(file, scenario, flags);
  const { brokenRules } = checkRoster(scenario, roster);
  if (brokenRules.length > 0)
    throw new InputError(
      file,
      brokenRules.map(({ message }) => ({ cause: message })),
    );
  return roster;
}
