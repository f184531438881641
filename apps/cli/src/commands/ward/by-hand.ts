// What a manager decides over the planner's head.
import { amend, checkRoster, type Finding, foldName, nameFinder } from '@rotaguard/scenario';
import { exceptionsIn, isRoomless, OFF } from '@rotaguard/scenario/internal';
import {
  assign,
  type Dates,
  type Duty,
  factsOf,
  periodAt,
  personNamed,
  record,
  scenarioOf,
  type Ward,
} from '@rotaguard/ward';
import {
  awayIn,
  datesOf,
  dutiesFor,
  exceptionFact,
  includes,
  pin,
  tenuresOf,
  viewOf,
} from '@rotaguard/ward/internal';
import { misuse, refuseFile } from '../../exit.js';
import type { Program } from '../../options.js';
import { subjectOf } from '../../subject.js';
import { answer, noteOfFile } from '../../terminal.js';
import { listText } from '../../text/scores.js';
import { aPeriod, datesIn, daysIn } from '../../ward/dates.js';
import type { WardFile } from '../../ward/file.js';
import { placeOfName } from '../../ward/names.js';
import { datesText, dutiesText, namedDuties, nameOf } from '../../ward/text.js';
import { wardCommand, type WardFlags } from './command.js';

type DayFlags = WardFlags & { readonly from: string; readonly room?: string };

export function addByHand(program: Program): void {
  const commands = [
    wardCommand(program, 'assign', "set someone's days in a ward by hand, past ones too, and pin them", set)
      .argument('<name>', 'whose days')
      .argument('<shift>', 'a shift\'s name, one with on-call such as "Day + Call", or off')
      .option('--room <name>', 'the room, if the ward has several'),
    wardCommand(program, 'unpin', 'let a plan change days that were set by hand', release).argument(
      '<name>',
      'whose days',
    ),
  ];
  for (const command of commands)
    command
      .requiredOption('--from <date>', 'the first day')
      .option('--until <date>', 'the last day (default: the first)');
  wardCommand(
    program,
    'accept',
    "accept someone's breaches of their rules, so that they block no plan",
    accept,
  )
    .argument('<name>', 'whose breaches')
    .option('--rule <key>', 'only those of this rule, such as maxConsecutiveDays')
    .shared('from', 'until');
}

/** The span of some flags, once the ward has found it short enough. */
function spanIn(ward: Ward, flags: DayFlags): Dates {
  const { from, until } = viewOf(ward, daysIn(flags));
  return { from, until };
}

function dutiesNamed(ward: Ward, date: string, shift: string, room: string | undefined): Duty[] {
  if (foldName(shift) === OFF) return [];
  const { scenario, ids } = scenarioOf(ward, { from: date, until: date });
  const { shifts, rooms } = scenario;
  const place =
    nameFinder(shifts.map(({ name }) => name))(shift) ??
    placeOfName('shift', shifts, shift.replace(/\s*\+\s*/, ' + '));
  const needsRoom = room !== undefined || !isRoomless(shifts[place]);
  return dutiesFor(scenario, ids, place + 1, needsRoom ? placeOfName('room', rooms, room) : 0);
}

function breachesIn(file: WardFile, span: Dates): readonly Finding[] {
  const {
    scenario,
    record: { view },
  } = subjectOf(file, span);
  return checkRoster(amend(scenario, view.policy), view.policy.roster).brokenRules;
}

async function set(file: WardFile, name: string, shift: string, flags: DayFlags): Promise<void> {
  const [person, span] = [personNamed(file.ward, name), spanIn(file.ward, flags)];
  const [dates, duties] = [datesOf(span), dutiesNamed(file.ward, span.from, shift, flags.room)];
  const period = periodAt(file.ward, span.from);
  const known = new Set(breachesIn(file, period).map(({ message }) => message));
  await file.save((ward) =>
    assign(
      ward,
      dates.map((date) => ({ person, date, duties })),
    ),
  );

  const { ward } = file;
  const [away, tenure = span] = [awayIn(ward, span).get(person), tenuresOf(ward).get(person)];
  const hidden = dates.find(
    (date, day) => duties.length > 0 && (Boolean(away?.has(day)) || !includes(tenure, date)),
  );
  if (hidden) noteOfFile(file.name, 'ward.away', { person: nameOf(ward, person), date: hidden });
  const brokenRules = breachesIn(file, period).filter(({ message }) => !known.has(message));
  answer(
    flags,
    { name: nameOf(ward, person), ...span, duties: namedDuties(ward, duties), brokenRules },
    () => [
      `Set and pinned: ${nameOf(ward, person)}, ${dutiesText(ward, duties)}, ${datesText(span)}.`,
      listText(`Rules that this breaks in ${datesText(period)}`, brokenRules),
    ],
  );
}

async function release(file: WardFile, name: string, flags: DayFlags): Promise<void> {
  const [person, span] = [personNamed(file.ward, name), spanIn(file.ward, flags)];
  const spots = datesOf(span).map((date) => ({ person, date }));
  const isNew = (await file.save((ward) => pin(ward, spots, false))) !== file.ward;
  answer(flags, { name: nameOf(file.ward, person), ...span, isNew }, () => [
    `${isNew ? 'Unpinned' : 'Nothing was pinned'}: ${nameOf(file.ward, person)}, ${datesText(span)}.`,
  ]);
}

async function accept(
  file: WardFile,
  name: string,
  flags: WardFlags & { readonly rule?: string },
): Promise<void> {
  const [person, span] = [personNamed(file.ward, name), aPeriod(file, datesIn(flags))];
  const {
    scenario,
    record: { view },
  } = subjectOf(file, span);
  const known = new Set(factsOf(file.ward).map(({ id }) => id));
  const own = exceptionsIn(amend(scenario, view.policy), view.policy.roster).filter(
    (each) => view.ids.staff[each.person] === person && !known.has(exceptionFact(view, each).id ?? ''),
  );
  if (own.length === 0)
    refuseFile(file.name, 'ward.noBreach', { person: nameOf(file.ward, person), dates: datesText(span) });
  const chosen = own.filter(({ rule }) => rule === (flags.rule ?? rule));
  if (chosen.length === 0) misuse('usage.rule', { rules: [...new Set(own.map(({ rule }) => rule))] });
  await file.save((ward) => ({
    ...record(ward, ...chosen.map((each) => exceptionFact(view, each))),
    name: 'accept',
  }));
  const exceptions = chosen.map(({ finding }) => finding);
  answer(flags, { exceptions }, () => [listText('Accepted', exceptions)]);
}
