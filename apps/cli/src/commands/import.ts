import { importScenario, writeScenarioWorkbook, writeScenarioYaml } from '@rotaguard/files';
import { counted, readDate, type ScenarioInput } from '@rotaguard/scenario';
import type { Command } from 'commander';
import { readSource } from '../disk.js';
import { UsageError } from '../exit.js';
import { jsonOption, outOption } from '../options.js';
import { type Formats, prepareOutputs } from '../outputs.js';
import { noteWarnings, print, printJson, toJson } from '../terminal.js';

interface Flags {
  readonly out: readonly string[];
  readonly start?: string;
  readonly json?: boolean;
}

const FORMATS: Formats<ScenarioInput> = {
  '.yaml': writeScenarioYaml,
  '.yml': writeScenarioYaml,
  '.json': toJson,
  '.xlsx': writeScenarioWorkbook,
};

export function addImport(program: Command): void {
  program
    .command('import')
    .description('make a scenario from an INRC-II instance')
    .argument('<files...>', "its scenario file, its history file, and then each week's file in order")
    .option('--start <date>', 'the date of day 1')
    .addOption(outOption(Object.keys(FORMATS)).makeOptionMandatory())
    .addOption(jsonOption())
    .action(run);
}

async function run(names: readonly string[], { out, start, json }: Flags): Promise<void> {
  const dates = start === undefined ? [undefined] : readDate(start);
  if (dates.length !== 1) throw new UsageError(`--start: write "${start ?? ''}" as YYYY-MM-DD`);
  const file = await importScenario(await Promise.all(names.map(readSource)), { start: dates[0] });
  noteWarnings(file.warnings());
  await (
    await prepareOutputs(FORMATS, out, names)
  )(file.input);

  const { staff, calendar } = file.scenario;
  if (json) printJson({ version: 1, files: out });
  else
    print(
      `Wrote ${out.join(' and ')}: ${counted(staff.length, 'person', 'people')} over ${counted(calendar.days, 'day')}. To plan it, run: rotaguard plan ${out[0]}`,
    );
}
