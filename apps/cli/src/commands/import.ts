import { importScenario } from '@rotaguard/files';
import { isWardFile } from '@rotaguard/files/internal';
import { counted, readDate } from '@rotaguard/scenario';
import { misuse } from '../exit.js';
import { loadPlainSource } from '../inputs.js';
import type { Program, SharedFlags } from '../options.js';
import { prepareScenarioOutputs, SCENARIO_EXTENSIONS } from '../outputs.js';
import { answer, commandText, noteWarnings } from '../terminal.js';
import { dateIn } from '../ward/dates.js';
import { prepareWardOutputs } from '../ward/file.js';
import { newWard, openToImport } from '../ward/importing.js';

interface Flags extends SharedFlags {
  readonly out: readonly string[];
  readonly start?: string;
}

export function addImport(program: Program): void {
  program
    .command('import')
    .description("make a ward file or a scenario from a ward's own roster, or from an INRC-II instance")
    .argument(
      '<files...>',
      "a roster in Excel or CSV, and any lists of staff or codes; INRC-II's files in order; or for a ward file, a scenario and any roster",
    )
    .option('--start <date>', "the scenario's first day (default: the roster's)")
    .shared('sheet', 'encoding', 'today')
    .out(['.ward.json', ...SCENARIO_EXTENSIONS], { isNeeded: true })
    .action(run);
}

async function run(names: readonly string[], { out, start, ...flags }: Flags): Promise<void> {
  const dates = start === undefined ? [undefined] : readDate(start);
  if (dates.length !== 1) misuse('usage.start', { given: start ?? '' });
  const wards = out.filter((name) => isWardFile({ name }));
  if (flags.today !== undefined && wards.length === 0)
    misuse('usage.wardOnly', { flag: '--today', file: out[0] });
  const today = dateIn('--today', flags.today);
  const sources = await Promise.all(names.map((name) => loadPlainSource(name, flags)));
  const saveWard = await prepareWardOutputs(wards);
  const opened = wards.length > 0 ? await openToImport(sources, dates[0]) : undefined;
  const file = opened?.file ?? (await importScenario(sources, { start: dates[0] }));
  if (!opened) noteWarnings(file.warnings());
  const save = await prepareScenarioOutputs(
    out.filter((name) => !wards.includes(name)),
    names,
  );
  if (opened) await saveWard(newWard(names[0], opened, { start: dates[0], today }));
  await save(file.input);

  const { staff, calendar } = file.scenario;
  const next = opened?.policy
    ? `To plan the days after its roster, run: ${commandText('plan', wards[0], '--save')}`
    : `To plan it, run: ${opened ? commandText('plan', wards[0], '--save') : commandText('plan', out[0])}`;
  answer(flags, { files: out }, () => [
    `Wrote ${out.join(' and ')}: ${counted(staff.length, 'person', 'people')} over ${counted(calendar.days, 'day')}. Check any warnings. ${next}`,
  ]);
}
