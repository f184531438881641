import { extensionOf, InputError } from '@rotaguard/files';
import {
  isWardFile,
  overlaid,
  type OwnSheet,
  readLaterSheet,
  readOwnSheet,
  type SheetSource,
  takeLaterSheet,
} from '@rotaguard/files/internal';
import { counted, readDate } from '@rotaguard/scenario';
import { nextMonday } from '@rotaguard/ward/internal';
import { checkWritable } from '../disk.js';
import { misuse } from '../exit.js';
import { loadPlainSource } from '../inputs.js';
import { collect, type Program, type SharedFlags } from '../options.js';
import { prepareScenarioOutputs, SCENARIO_EXTENSIONS } from '../outputs.js';
import { corrected, type Corrections } from '../sheet/corrections.js';
import { unsureCodesOf } from '../sheet/found.js';
import { prepareLayoutOutput } from '../sheet/save-layout.js';
import { reporting } from '../sheet/report.js';
import { cells, checkMeanings, otherName, weeklyHours } from '../sheet/values.js';
import { answer, commandText, noteWarnings, type Paragraphs, printJson } from '../terminal.js';
import { dateIn } from '../ward/dates.js';
import { prepareWardOutputs, WardFile } from '../ward/file.js';
import { newWard, type Opened, openOurs, openSheet } from '../ward/importing.js';
import { datesText } from '../ward/text.js';

interface Flags extends SharedFlags, Corrections {
  readonly start?: string;
  readonly into?: string;
  readonly saveLayout?: string;
  readonly notes?: boolean;
}

const SHEET_FLAGS = {
  dates: '--dates',
  names: '--names',
  cells: '--cells',
  skip: '--skip',
  read: '--read',
  hours: '--hours',
  rename: '--rename',
  saveLayout: '--save-layout',
};

export function addImport(program: Program): void {
  program
    .command('import')
    .description("make a ward file or a scenario from a ward's own roster, or from an INRC-II instance")
    .argument(
      '<files...>',
      "a roster in a workbook or CSV, and any lists of staff or codes; INRC-II's files in order; or for a ward file, a scenario and any roster",
    )
    .out(['.ward.json', ...SCENARIO_EXTENSIONS])
    .option('--into <ward>', 'take a later or a corrected sheet into this ward file')
    .option('--start <date>', "the scenario's first day (default: the roster's)")
    .shared('sheet', 'code')
    .option('--dates <cells>', "the first day's cell, such as C5, or all of them, such as C5:AD5", cells)
    .option('--names <cells>', "the first name's cell, such as A6, or all of them, such as A6:A30", cells)
    .choice('--cells <kind>', "what the roster's cells hold", ['duties', 'names'])
    .option('--skip <line>', 'leave out a name, or a line such as "row 12"; may be repeated', collect)
    .option('--read <line>', 'read a line that was left out; may be repeated', collect)
    .option('--hours <name=hours>', "someone's contracted hours a week; may be repeated", weeklyHours)
    .option(
      '--rename <old=new>',
      "the right name for one in the sheet, which may be someone else's; may be repeated",
      otherName,
    )
    .shared('layout')
    .option(
      '--save-layout <file>',
      'write how the sheet was read as .yaml or .json, to correct and give to --layout',
    )
    .option('--notes', 'print all that was skipped or assumed; it needs no --out')
    .shared('encoding', 'today')
    .action(run);
}

async function run(names: readonly string[], given: Flags): Promise<void> {
  const { out = [], into } = given;
  const starts = given.start === undefined ? [undefined] : readDate(given.start);
  if (starts.length !== 1) misuse('usage.start', { given: given.start ?? '' });
  if (into !== undefined && (out.length > 0 || names.length > 1)) misuse('usage.into');
  const isForWard = into !== undefined || out.some((name) => isWardFile({ name }));
  if (given.today !== undefined && !isForWard)
    misuse('usage.wardOnly', { flag: '--today', file: out.at(0) ?? names[0] });
  const flags = { ...given, start: starts[0], today: dateIn('--today', given.today) };
  const sources = await Promise.all(names.map((name) => loadPlainSource(name, flags)));
  if (into !== undefined) return addTo(await WardFile.open(into, flags), sources[0], flags);

  const opened = await openOurs(sources, flags.start, isForWard);
  if (!opened) return startFrom(sources, isForWard, flags);
  for (const [key, flag] of Object.entries(SHEET_FLAGS))
    if (key in flags) misuse('usage.sheetOnly', { flag, file: names[0] });
  if (out.length === 0) misuse('usage.missingMandatoryOptionValue', { flag: '--out' });
  const next = await write(opened, names, flags);
  const { staff, calendar } = opened.file.scenario;
  const size = `${counted(staff.length, 'person', 'people')} over ${counted(calendar.days, 'day')}`;
  answer(flags, { files: out }, () => [`Wrote ${out.join(' and ')}: ${size}. Check any warnings. ${next}`]);
}

/** Writes the `--out` files, and says what to do next. */
async function write(opened: Opened, names: readonly string[], flags: Flags): Promise<string> {
  const { out = [] } = flags;
  const wards = out.filter((name) => isWardFile({ name }));
  const saveWard = await prepareWardOutputs(wards);
  const scenarios = out.filter((name) => !wards.includes(name));
  const save = await prepareScenarioOutputs(scenarios, [...names, flags.layout]);
  if (wards.length > 0) await saveWard(newWard(names[0], opened, flags));
  else noteWarnings(opened.file.warnings());
  await save(opened.file.input);
  if (wards.length === 0) return `To plan it, run: ${commandText('plan', out[0])}`;
  return `To plan ${opened.policy ? 'the days after its roster' : 'it'}, run: ${commandText('plan', wards[0], '--save')}`;
}

/** The layout is written first, so that it can be corrected even if the sheet is refused. */
async function saveLayout(own: OwnSheet, inputs: readonly string[], flags: Flags): Promise<string[]> {
  await (
    await prepareLayoutOutput(flags.saveLayout, inputs, flags.out ?? [])
  )(own);
  return flags.saveLayout === undefined ? [] : [flags.saveLayout];
}

const knownIn = ({ found }: OwnSheet): string[] => found?.codes.map(({ code }) => code) ?? [];

/** The words that bring the same sheet into a ward again. */
function again(name: string, ward: string, { sheet, encoding }: Flags, start?: string): string {
  const flags = Object.entries({ '--sheet': sheet, '--start': start, '--encoding': encoding });
  return commandText(
    'import',
    name,
    '--into',
    ward,
    ...flags.flatMap(([flag, value]) => (value ? [flag, value] : [])),
  );
}

async function startFrom(
  [first, ...lists]: readonly SheetSource[],
  isForWard: boolean,
  flags: Flags,
): Promise<void> {
  const { out = [], start } = flags;
  const names = [first, ...lists].map(({ name }) => name);
  const quiet = (source: SheetSource): SheetSource => ({ ...source, onWarning: undefined });
  const look = (layout: SheetSource['layout']): Promise<OwnSheet> =>
    readOwnSheet([{ ...first, layout }, ...lists].map(quiet), start);
  const own = await look(await corrected(first.layout, flags, look));
  checkMeanings(flags.code, knownIn(own));
  await reporting(own, flags, async (): Promise<Paragraphs> => {
    noteWarnings(own.notes);
    const files = [...out, ...(await saveLayout(own, names, flags))];
    if (own.outcome instanceof InputError) throw own.outcome;
    if (files.length === 0 && !flags.notes) misuse('usage.missingMandatoryOptionValue', { flag: '--out' });
    const opened = isForWard ? openSheet(first, own, own.outcome, start) : own.outcome;
    const next = out.length > 0 ? await write(opened, names, flags) : undefined;
    if (flags.json) printJson({ version: 1, files });
    const ward = out.find((name) => isWardFile({ name }));
    const dated = own.found?.start ?? nextMonday(flags.today);
    const toAnswer =
      ward && own.outcome.policy
        ? `add each --code to: ${again(first.name, ward, flags, own.found?.start === start ? dated : undefined)}`
        : 'run this again with each --code.';
    return [
      [
        files.length > 0 ? `Wrote ${files.join(' and ')}.` : 'Nothing was written.',
        unsureCodesOf(own).length > 0 ? `To answer for the codes, ${toAnswer}` : [],
        next ?? [],
      ]
        .flat()
        .join('\n'),
    ];
  });
}

async function addTo(file: WardFile, source: SheetSource, flags: Flags): Promise<void> {
  const { ward, name } = file;
  if (/^\.(ya?ml|json)$/.test(extensionOf(source.name)))
    misuse('usage.sheetOnly', { flag: '--into', file: source.name });
  try {
    await checkWritable(name, []);
    const look = async (layout: SheetSource['layout']): Promise<OwnSheet> =>
      (await readLaterSheet(ward, { ...source, layout })).own;
    const layout = await corrected(overlaid(source.layout, { start: flags.start }), flags, look);
    const sheet = await readLaterSheet(ward, { ...source, layout });
    checkMeanings(flags.code, knownIn(sheet.own));
    await reporting(sheet.own, flags, async (): Promise<Paragraphs> => {
      const files = [name, ...(await saveLayout(sheet.own, [source.name, name], flags))];
      const { edit, notes, span } = await takeLaterSheet(ward, sheet);
      noteWarnings(notes);
      await file.save(() => edit);
      if (flags.json) printJson({ version: 1, files, ...span });
      return [`Saved in ${name}: ${datesText(span)}. To take it back, run: ${commandText('undo', name)}`];
    });
  } catch (error) {
    throw file.locate(error);
  }
}
