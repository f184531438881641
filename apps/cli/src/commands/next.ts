import { amend, counted, parseScenario, ScenarioError, nextPeriod } from '@rotaguard/scenario';
import { loadRoster, loadScenario, located } from '../inputs.js';
import { type Program, type SharedFlags, wholeNumber } from '../options.js';
import { prepareScenarioOutputs, SCENARIO_EXTENSIONS } from '../outputs.js';
import { answer, commandText, noteWarnings } from '../terminal.js';

interface Flags extends SharedFlags {
  readonly out: readonly string[];
  readonly days?: number;
}

export function addNext(program: Program): void {
  program
    .scenarioCommand('next', 'roll a scenario on to the period after a roster')
    .argument('<roster>', 'the roster as it was worked')
    .option(
      '--days <n>',
      'its length (default: the next calendar month, or as many days as before)',
      wholeNumber(1, 366),
    )
    .out(SCENARIO_EXTENSIONS, { isNeeded: true })

    .action(run);
}

async function run(name: string, rosterName: string, flags: Flags): Promise<void> {
  const file = await loadScenario(name, flags);
  const policy = await loadRoster(rosterName, file.scenario, flags);
  // The new scenario may take the old one's place, which is then backed up.
  const save = await prepareScenarioOutputs(flags.out, [rosterName, flags.staff]);
  const { input, notes } = located(file, () =>
    nextPeriod(file.input, policy.roster, flags.days, amend(file.scenario, policy)),
  );
  const { calendar } = located(file, () => parseScenario(input));
  const { faults } = file.locate(new ScenarioError(notes));
  noteWarnings(
    faults.map(({ place = 'the scenario', cause, ...coded }) => ({
      file: name,
      place,
      message: cause,
      ...coded,
    })),
  );
  await save(input);
  const period = `${counted(calendar.days, 'day')}${calendar.start ? ` from ${calendar.start}` : ''}`;
  answer(flags, { files: flags.out }, () => [
    `Wrote ${flags.out.join(' and ')}: ${period}. Add its leave and wishes, then run: ${commandText('plan', flags.out[0])}`,
  ]);
}
