import { importScenario } from '@rotaguard/files';
import { counted, readDate } from '@rotaguard/scenario';
import type { Command } from 'commander';
import { UsageError } from '../exit.js';
import { loadSource, type ReadFlags } from '../inputs.js';
import { encodingOption, jsonOption, outOption, sheetOption } from '../options.js';
import { prepareScenarioOutputs, SCENARIO_EXTENSIONS } from '../outputs.js';
import { noteWarnings, print, printJson } from '../terminal.js';

interface Flags extends ReadFlags {
  readonly out: readonly string[];
  readonly start?: string;
  readonly json?: boolean;
}

export function addImport(program: Command): void {
  program
    .command('import')
    .description("make a scenario from a ward's own roster, or from an INRC-II instance")
    .argument(
      '<files...>',
      "a roster in Excel or CSV, and any lists of staff or codes; or INRC-II's files in order",
    )
    .option('--start <date>', "the scenario's first day (default: the roster's)")
    .addOption(sheetOption())
    .addOption(encodingOption())
    .addOption(outOption(SCENARIO_EXTENSIONS).makeOptionMandatory())
    .addOption(jsonOption())
    .action(run);
}

async function run(names: readonly string[], { out, start, json, ...flags }: Flags): Promise<void> {
  const dates = start === undefined ? [undefined] : readDate(start);
  if (dates.length !== 1) throw new UsageError(`--start: write "${start ?? ''}" as YYYY-MM-DD`);
  const file = await importScenario(await Promise.all(names.map((name) => loadSource(name, flags))), {
    start: dates[0],
  });
  noteWarnings(file.warnings());
  await (
    await prepareScenarioOutputs(out, names)
  )(file.input);

  const { staff, calendar } = file.scenario;
  if (json) printJson({ version: 1, files: out });
  else
    print(
      `Wrote ${out.join(' and ')}: ${counted(staff.length, 'person', 'people')} over ${counted(calendar.days, 'day')}. Check any warnings. To plan it, run: rotaguard plan ${out[0]}`,
    );
}
