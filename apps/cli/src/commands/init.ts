import { InputError, readScenario, SCENARIO_TEMPLATE, writeScenarioWorkbook } from '@rotaguard/files';
import type { ScenarioInput } from '@rotaguard/scenario';
import type { Command } from 'commander';
import { exists } from '../disk.js';
import { collect, jsonOption } from '../options.js';
import { type Formats, prepareOutputs } from '../outputs.js';
import { print, printJson, toJson } from '../terminal.js';

interface Flags {
  readonly out?: readonly string[];
  readonly force?: boolean;
  readonly json?: boolean;
}

const FORMATS: Formats<ScenarioInput> = {
  '.yaml': () => SCENARIO_TEMPLATE,
  '.yml': () => SCENARIO_TEMPLATE,
  '.json': toJson,
  '.xlsx': writeScenarioWorkbook,
};

export function addInit(program: Command): void {
  program
    .command('init')
    .description('write a scenario to start from')
    .argument('[file]', 'a .yaml, .json or .xlsx file (default: scenario.yaml)')
    .option('--out <file>', 'the same as giving the file', collect)
    .option('--force', 'replace a file that is already there')
    .addOption(jsonOption())
    .action(run);
}

async function run(file: string | undefined, { out = [], force, json }: Flags): Promise<void> {
  const files = file === undefined && out.length === 0 ? ['scenario.yaml'] : [file ?? [], out].flat();
  const save = await prepareOutputs(FORMATS, files, []);
  for (const name of force ? [] : files) {
    if (await exists(name))
      throw new InputError(name, {
        cause: 'the file is already there; choose another name, or pass --force',
      });
  }
  await save((await readScenario({ name: 'template.yaml', bytes: Buffer.from(SCENARIO_TEMPLATE) })).input);
  if (json) printJson({ version: 1, files });
  else print(`Wrote ${files.join(' and ')}. Edit it, then run: rotaguard plan ${files[0]}`);
}
