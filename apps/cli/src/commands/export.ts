import { availableParallelism } from 'node:os';
import { InputError } from '@rotaguard/files';
import { type Model, writeLp, writeMps } from '@rotaguard/ir';
import { patternModel } from '@rotaguard/patterns';
import { checkRoster, type Roster, type Scenario } from '@rotaguard/scenario';
import { teamModel } from '@rotaguard/teams';
import { refuseFile } from '../exit.js';
import { loadRoster, loadScenario } from '../inputs.js';
import type { Program, SharedFlags } from '../options.js';
import { prepareOutputs } from '../outputs.js';
import { planInBackground, reportNoPlan } from '../planning.js';
import { answer } from '../terminal.js';

interface Flags extends SharedFlags {
  readonly stage: '1' | '2';
  readonly form: 'patterns' | 'compact';
  readonly fixed?: boolean;
  readonly out: readonly string[];
}

export function addExport(program: Program): void {
  program
    .scenarioCommand('export', "write a stage's model for another solver")
    .argument('[roster]', 'for stage 2, the roster whose days to use (default: plan one)')
    .choice('--stage <n>', '1 for days, 2 for teams', ['1', '2'], '1')
    .choice(
      '--form <name>',
      'for stage 1, a variable for each pattern or for each person and day',
      ['patterns', 'compact'],
      'patterns',
    )
    .option('--fixed', 'write MPS in its fixed format')
    .shared('solver')
    .timeLimit('for reading, and planning the roster that stage 2 needs')
    .out(['.mps', '.lp'], { isNeeded: true })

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
    if (rosterFile) refuseFile(rosterFile, 'usage.stage');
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
  answer(flags, { files: flags.out, columns, rows }, () => [
    `Wrote ${flags.out.join(' and ')}: ${columns} variables and ${rows} constraints.`,
    flags.stage === '1' && 'The objective is nearly flat, so set the relative MIP gap to 1e-7 or less.',
  ]);
}

async function validRoster(file: string, scenario: Scenario, flags: Flags): Promise<Roster> {
  const { roster } = await loadRoster(file, scenario, flags);
  const { brokenRules } = checkRoster(scenario, roster);
  const faults = brokenRules.map(({ message, code, params, path }) => ({
    cause: message,
    code,
    params,
    path,
  }));
  if (faults.length > 0) throw new InputError(file, faults);
  return roster;
}
