import { importScenario } from '@rotaguard/files';
import { counted, readDate } from '@rotaguard/scenario';
import { misuse } from '../exit.js';
import { loadSource } from '../inputs.js';
import type { Program, SharedFlags } from '../options.js';
import { prepareScenarioOutputs, SCENARIO_EXTENSIONS } from '../outputs.js';
import { answer, noteWarnings } from '../terminal.js';

interface Flags extends SharedFlags {
  readonly out: readonly string[];
  readonly start?: string;
}

export function addImport(program: Program): void {
  program
    .command('import')
    .description("make a scenario from a ward's own roster, or from an INRC-II instance")
    .argument(
      '<files...>',
      "a roster in Excel or CSV, and any lists of staff or codes; or INRC-II's files in order",
    )
    .option('--start <date>', "the scenario's first day (default: the roster's)")
    .shared('sheet', 'encoding')
    .out(SCENARIO_EXTENSIONS, { isNeeded: true })

    .action(run);
}

async function run(names: readonly string[], { out, start, ...flags }: Flags): Promise<void> {
  const dates = start === undefined ? [undefined] : readDate(start);
  if (dates.length !== 1) misuse('usage.start', { given: start ?? '' });
  const file = await importScenario(await Promise.all(names.map((name) => loadSource(name, flags))), {
    start: dates[0],
  });
  noteWarnings(file.warnings());
  const save = await prepareScenarioOutputs(out, names);
  await save(file.input);

  const { staff, calendar } = file.scenario;
  answer(flags, { files: out }, () => [
    `Wrote ${out.join(' and ')}: ${counted(staff.length, 'person', 'people')} over ${counted(calendar.days, 'day')}. Check any warnings. To plan it, run: rotaguard plan ${out[0]}`,
  ]);
}
