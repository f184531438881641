import { readScenario, SCENARIO_TEMPLATE, writeScenarioWorkbook } from '@rotaguard/files';
import type { ScenarioInput } from '@rotaguard/scenario';
import { exists } from '../disk.js';
import { refuseFile } from '../exit.js';
import { collect, type Program, type SharedFlags } from '../options.js';
import { type Formats, prepareOutputs } from '../outputs.js';
import { answer, toJson } from '../terminal.js';

interface Flags extends SharedFlags {
  readonly force?: boolean;
}

const FORMATS: Formats<ScenarioInput> = {
  '.yaml': () => SCENARIO_TEMPLATE,
  '.yml': () => SCENARIO_TEMPLATE,
  '.json': toJson,
  '.xlsx': writeScenarioWorkbook,
};

export function addInit(program: Program): void {
  program
    .command('init')
    .description('write a scenario to start from')
    .argument('[file]', 'a .yaml, .json or .xlsx file (default: scenario.yaml)')
    .option('--out <file>', 'the same as giving the file', collect)
    .option('--force', 'replace a file that is already there')

    .action(run);
}

async function run(file: string | undefined, { out = [], force, ...flags }: Flags): Promise<void> {
  const files = file === undefined && out.length === 0 ? ['scenario.yaml'] : [file ?? [], out].flat();
  const save = await prepareOutputs(FORMATS, files, []);
  for (const name of force ? [] : files) if (await exists(name)) refuseFile(name, 'out.exists');
  await save((await readScenario({ name: 'template.yaml', bytes: Buffer.from(SCENARIO_TEMPLATE) })).input);
  answer(flags, { files }, () => [
    `Wrote ${files.join(' and ')}. Edit it, then run: rotaguard plan ${files[0]}`,
  ]);
}
