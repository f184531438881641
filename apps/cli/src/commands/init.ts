import { readScenario, writeScenarioWorkbook } from '@rotaguard/files';
import { isWardFile, scenarioTemplate } from '@rotaguard/files/internal';
import type { ScenarioInput } from '@rotaguard/scenario';
import { localTimeZone } from '@rotaguard/scenario/internal';
import { exists } from '../disk.js';
import { misuse, refuseFile } from '../exit.js';
import { collect, type Program, type SharedFlags } from '../options.js';
import { type Formats, prepareOutputs } from '../outputs.js';
import { answer, commandText, toJson } from '../terminal.js';
import { dateIn } from '../ward/dates.js';
import { prepareWardOutputs } from '../ward/file.js';
import { newWard } from '../ward/importing.js';

interface Flags extends SharedFlags {
  readonly force?: boolean;
  readonly start?: string;
}

const templateText = (): string => scenarioTemplate(localTimeZone());

const FORMATS: Formats<ScenarioInput> = {
  '.yaml': templateText,
  '.yml': templateText,
  '.json': toJson,
  '.xlsx': writeScenarioWorkbook,
};

export function addInit(program: Program): void {
  program
    .command('init')
    .description('write a scenario or a ward to start from')
    .argument('[file]', 'a .yaml, .json, .xlsx or .ward.json file (default: scenario.yaml)')
    .option('--out <file>', 'the same as giving the file', collect)
    .option('--force', 'replace a file that is already there, unless it is a ward')
    .option('--start <date>', 'for a ward: its first day (default: next Monday)')
    .shared('today')
    .action(run);
}

async function run(file: string | undefined, { out = [], force, ...flags }: Flags): Promise<void> {
  const files = file === undefined && out.length === 0 ? ['scenario.yaml'] : [file ?? [], out].flat();
  const wards = files.filter((name) => isWardFile({ name }));
  for (const key of wards.length > 0 ? [] : ['start', 'today'])
    if (key in flags) misuse('usage.wardOnly', { flag: `--${key}`, file: files[0] });
  const dates = { start: dateIn('--start', flags.start), today: dateIn('--today', flags.today) };
  const saveWard = await prepareWardOutputs(wards);
  const save = await prepareOutputs(
    FORMATS,
    files.filter((name) => !wards.includes(name)),
    [],
  );
  for (const name of force ? [] : files) if (await exists(name)) refuseFile(name, 'out.exists');
  const template = await readScenario({ name: 'template.yaml', bytes: Buffer.from(templateText()) });
  if (wards.length > 0) await saveWard(newWard(wards[0], { file: template }, dates));
  await save(template.input);
  answer(flags, { files }, () => [
    wards.length > 0
      ? `Wrote ${files.join(' and ')}. To edit its staff and rules, run: ${commandText('settings', wards[0], '--out', 'settings.yaml')}`
      : `Wrote ${files.join(' and ')}. Edit it, then run: ${commandText('plan', files[0])}`,
  ]);
}
