import { foldName } from '@rotaguard/scenario';
import { OFF } from '@rotaguard/scenario/internal';
import { dutiesIn, type Fact, type NewFact, personNamed, settingsOf } from '@rotaguard/ward';
import { casesOf, courseOn, isReport, meets, tenuresOf, USUAL_DAYS_AT_HOME } from '@rotaguard/ward/internal';
import { Argument } from 'commander';
import { misuse } from '../../exit.js';
import { type Program, wholeNumber } from '../../options.js';
import { answer, commandText, noteOfFile } from '../../terminal.js';
import { listText } from '../../text/scores.js';
import { daysIn } from '../../ward/dates.js';
import { dutiesOnlyIn, recordOnce, standing } from '../../ward/facts.js';
import type { WardFile } from '../../ward/file.js';
import { placeOfName } from '../../ward/names.js';
import { datesText, dutiesText, factText, namedDuties, namedFact, nameOf } from '../../ward/text.js';
import { wardCommand, type WardFlags } from './command.js';

interface Flags extends WardFlags {
  readonly from: string;
  readonly offThatDay?: boolean;
  readonly shift?: string;
  readonly against?: boolean;
  readonly points?: number;
}

const KINDS: Record<string, Fact['kind']> = {
  leave: 'leave',
  'unpaid-leave': 'unpaidLeave',
  sick: 'sick',
  positive: 'positive',
  ill: 'ill',
  wish: 'wish',
  test: 'test',
  declined: 'declined',
};

export function addRecord(program: Program): void {
  wardCommand(program, 'record', "record someone's leave, sickness, infection or wish in a ward", run)
    .addArgument(new Argument('<kind>', 'what to record').choices(Object.keys(KINDS)))
    .argument('<name>', 'whom it is about')
    .requiredOption(
      '--from <date>',
      'its first day; for a case, the day of the test or of the first symptoms',
    )
    .option(
      '--until <date>',
      'its last day (default: the first); for a case, it can lengthen the days at home',
    )
    .option('--off-that-day', 'for a case: they did not work on that very day either')
    .option('--shift <name>', 'for a wish: the shift that they want (default: off)')
    .option('--against', 'for a wish: they want anything but that shift')
    .option('--points <n>', 'for a wish: what it costs to miss it on a day', wholeNumber(0, 1e6));
}

async function run(file: WardFile, word: string, name: string, flags: Flags): Promise<void> {
  const given = factOf(file, KINDS[word], name, flags);
  const before = await file.save((ward) => recordOnce(ward, given));
  const { ward, today } = file;
  const fact = standing(ward, given) as Fact;
  const { person, from } = fact;
  const about = { person: nameOf(ward, person), date: from };
  const home = casesOf(ward).find(({ reports }) => reports.some(({ id }) => id === fact.id))?.home;
  const emptied = dutiesOnlyIn(before, ward, person, from);
  const open = emptied.filter(({ date }) => date >= today);

  if (!meets(tenuresOf(ward).get(person) ?? fact, fact)) noteOfFile(file.name, 'ward.notOnStaff', about);
  if (home && !courseOn(ward, from)) noteOfFile(file.name, 'ward.noCourse', { days: USUAL_DAYS_AT_HOME });
  if (home && dutiesIn(ward, { from, until: from }).get(person)?.[0]?.length)
    noteOfFile(file.name, 'ward.worksThatDay', about);

  const isNew = ward !== before;
  const lines = (spots: typeof emptied): string[] =>
    spots.map(({ date, duties }) => `${date}: ${dutiesText(ward, duties)}`);
  const openShifts = open.flatMap(({ date, duties }) =>
    namedDuties(ward, duties).map((duty) => ({ date, ...duty })),
  );
  answer(flags, { fact: namedFact(ward, fact), isNew, home, openShifts }, () => [
    `${isNew ? 'Recorded' : 'This was recorded already'}: ${factText(ward, fact)} (fact ${fact.id}).`,
    home && home.from <= home.until && `${about.person} stays at home: ${datesText(home)}.`,
    listText('Past shifts that now count as not worked', lines(emptied.filter(({ date }) => date < today))),
    home &&
      emptied.some(({ date }) => date < today) &&
      'If they did work those, take this back and date it on their last day at work, so that those contacts are traced.',
    listText('Shifts that are now open', lines(open)),
    open.length > 0 &&
      `To find cover, run: ${commandText('replan', file.name, '--from', open[0].date, '--save')}`,
    home &&
      courseOn(ward, from) &&
      `To list the contacts, run: ${commandText('trace', file.name, '--from', from)}`,
  ]);
}

function factOf({ ward }: WardFile, kind: Fact['kind'], name: string, flags: Flags): NewFact {
  const { offThatDay, shift = OFF, against, points } = flags;
  if (offThatDay && !isReport({ kind }))
    misuse('usage.kind', { flag: '--off-that-day', kinds: ['positive', 'ill'] });
  for (const key of kind === 'wish' ? [] : ['shift', 'against', 'points'])
    if (key in flags) misuse('usage.kind', { flag: `--${key}`, kinds: ['wish'] });
  const fact = { kind, person: personNamed(ward, name), ...daysIn(flags), offThatDay };
  if (kind !== 'wish') return fact;
  const { shifts } = settingsOf(ward, fact.from);
  const id = foldName(shift) === OFF ? OFF : shifts[placeOfName('shift', shifts, shift)].id;
  return { ...fact, shift: id, want: !against, weight: points };
}
