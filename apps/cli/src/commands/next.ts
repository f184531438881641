import { counted, parseScenario, ScenarioError, nextPeriod } from '@rotaguard/scenario';
import type { Command } from 'commander';
import { loadRoster, loadScenario } from '../inputs.js';
import { jsonOption, outOption, type ScenarioFlags, scenarioCommand, wholeNumber } from '../options.js';
import { prepareScenarioOutputs, SCENARIO_EXTENSIONS } from '../outputs.js';
import { noteWarnings, print, printJson } from '../terminal.js';

interface Flags extends ScenarioFlags {
  readonly out: readonly string[];
  readonly days?: number;
}

export function addNext(program: Command): void {
  scenarioCommand(program, 'next', 'roll a scenario on to the period after a roster')
    .argument('<roster>', 'the roster as it was worked')
    .option(
      '--days <n>',
      'its length (default: the next calendar month, or as many days as before)',
      wholeNumber(1, 366),
    )
    .addOption(outOption(SCENARIO_EXTENSIONS).makeOptionMandatory())
    .addOption(jsonOption())
    .action(run);
}

async function run(name: string, rosterName: string, flags: Flags): Promise<void> {
  const file = await loadScenario(name, flags);
  const { roster } = await loadRoster(rosterName, file.scenario, flags);
  // The new scenario may take the old one's place, which is then backed up.
  const save = await prepareScenarioOutputs(flags.out, [rosterName, flags.staff]);
  try {
    const { input, notes } = nextPeriod(file.input, roster, flags.days);
    const { calendar } = parseScenario(input);
    const { faults } = file.locate(new ScenarioError(notes));
    noteWarnings(faults.map(({ place = 'the scenario', cause }) => ({ file: name, place, message: cause })));
    await save(input);
    const period = `${counted(calendar.days, 'day')}${calendar.start ? ` from ${calendar.start}` : ''}`;
    if (flags.json) printJson({ version: 1, files: flags.out });
    else
      print(
        `Wrote ${flags.out.join(' and ')}: ${period}. Add its leave and wishes, then run: rotaguard plan ${flags.out[0]}`,
      );
  } catch (error) {
    throw error instanceof ScenarioError ? file.locate(error) : error;
  }
}
