import { InputError } from '@rotaguard/files';
import {
  type Holiday,
  holidayRegionOf,
  holidayRegions,
  holidaysOf,
  withHolidays,
} from '@rotaguard/files/internal';
import { counted } from '@rotaguard/scenario';
import { today } from '@rotaguard/ward/internal';
import { misuse } from '../exit.js';
import type { Program } from '../options.js';
import { answer } from '../terminal.js';
import { listText } from '../text/scores.js';
import { table } from '../text/table.js';
import { dateIn, datesIn } from '../ward/dates.js';
import { WardFile } from '../ward/file.js';
import { datesText } from '../ward/text.js';
import type { WardFlags } from './ward/command.js';

type Flags = WardFlags & { readonly save?: boolean };

/** No country has settled its holidays further ahead. */
const MOST_YEARS = 20;
const SOURCE = 'From date-holidays (CC BY-SA 4.0). Check them against your own calendar.';

export function addHolidays(program: Program): void {
  program
    .command('holidays')
    .description("list a country's public holidays, or add them to a ward")
    .argument('[region]', 'a code such as GB-ENG, or a name (default: list the regions)')
    .argument('[ward]', 'a .ward.json file')
    .option('--from <date>', 'the first day (default: today)')
    .option('--until <date>', 'the last day (default: the end of the year after that of the first)')
    .option('--save', "add them to the ward's settings")
    .shared('today', 'encoding')
    .action(run);
}

async function run(given: string | undefined, name: string | undefined, flags: Flags): Promise<void> {
  if (flags.save && name === undefined) misuse('usage.holidayWard');
  if (given === undefined) {
    const regions = await holidayRegions();
    answer(flags, { regions }, () => [
      table([['Code', 'Region'], ...regions.map((each) => [each.code, each.name])], 'l'),
    ]);
    return;
  }
  const region = await holidayRegionOf(given).catch((error: unknown) => {
    if (!(error instanceof InputError)) throw error;
    return misuse('usage.region', { given, detail: error.faults[0].cause });
  });
  const { from = dateIn('--today', flags.today) ?? today() } = datesIn(flags);
  const { until = `${Number(from.slice(0, 4)) + 1}-12-31` } = datesIn({ ...flags, from });
  if (Number(until.slice(0, 4)) - Number(from.slice(0, 4)) > MOST_YEARS)
    misuse('usage.holidayYears', { most: MOST_YEARS });
  const holidays = await holidaysOf(region.code, from, until);
  const title = `Public holidays in ${region.name}, ${datesText({ from, until })}`;
  if (name === undefined) {
    answer(flags, { region, from, until, holidays }, () => [
      [
        `# ${title}. Paste them under horizon.`,
        `# ${SOURCE}`,
        `  holidays:${holidays.length === 0 ? ' []' : ''}`,
        ...holidays.map((each) => `    - ${each.date} # ${each.name}`),
      ].join('\n'),
    ]);
    return;
  }

  const file = await WardFile.open(name, flags);
  const dates = holidays.map(({ date }) => date);
  const before = flags.save
    ? await file.save((ward) => withHolidays(ward, dates, file.today).edit)
    : file.ward;
  const fresh = withHolidays(before, dates, file.today).added;
  const added = holidays.filter(({ date }) => fresh.includes(date));
  const lineOf = (each: Holiday): string => `${each.date}: ${each.name}`;
  answer(flags, { region, from, until, holidays, added }, () => [
    listText(title, added.map(lineOf)),
    added.length < holidays.length &&
      `${name} has ${counted(holidays.length - added.length, 'holiday')} of these already.`,
    SOURCE,
    flags.save && added.length > 0
      ? `Added ${counted(added.length, 'holiday')} to ${name}.`
      : `${name} is unchanged.${added.length > 0 ? ' To add these, pass --save.' : ''}`,
  ]);
}
