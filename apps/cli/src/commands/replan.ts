import { withoutRoster } from '@rotaguard/planner/internal';
import { type Absence, nameFinder, range, readDays, type Scenario } from '@rotaguard/scenario';
import { type Coded, hintFor } from '@rotaguard/scenario/internal';
import { type Dates, personNamed } from '@rotaguard/ward';
import { latest, rosteredDays, viewOf } from '@rotaguard/ward/internal';
import { runInBackground, secondsLeft } from '../background.js';
import { misuse, refuseFile } from '../exit.js';
import { collect, type Program, type SharedFlags } from '../options.js';
import { reportNoPlan } from '../planning.js';
import { prepareRosterOutputs, ROSTER_EXTENSIONS } from '../roster-formats.js';
import { loadRosters, loadSubject, type Subject } from '../subject.js';
import { datesIn, theRoster } from '../ward/dates.js';
import { recordOnce } from '../ward/facts.js';
import type { WardFile } from '../ward/file.js';
import { datesText } from '../ward/text.js';

interface Flags extends SharedFlags {
  readonly absent?: readonly string[];
}

export function addReplan(program: Program): void {
  program
    .subjectCommand('replan', 'cover for someone who is absent, with the fewest changes')
    .argument('[roster]', 'for a scenario: the published roster')
    .option(
      '--from <day>',
      'the first day that may change, and the first of the absence (default for a ward: today)',
    )
    .option('--absent <name>', 'who is absent; may be repeated', collect)
    .option(
      '--until <day>',
      "the last day of the absence, or for a ward without --absent, of the changes (default: the roster's last)",
    )
    .shared('save')
    .shared('solver', 'allowGaps', 'threads')
    .timeLimit()
    .shared('seed')
    .out(ROSTER_EXTENSIONS)
    .shared('like', 'ownLayout')
    .action(run);
}

async function run(name: string, rosterName: string | undefined, flags: Flags): Promise<void> {
  const { absent = [] } = flags;
  const file = await loadSubject(name, flags, {
    kind: 'mend',
    ofBoth: ['from', 'until'],
    // Cover for a short absence may need changes after it.
    spanning: (ward, { from, until }) =>
      theRoster(ward, { from, until: absent.length > 0 ? undefined : until }),
    prepare: (ward, span) => noteAbsent(ward, span, flags),
  });
  const { scenario, record } = file;
  const [published] = await loadRosters(file, [rosterName], flags);
  const asked = record?.request
    ? { from: record.request.firstDay, absences: [], unedited: record.request.unedited }
    : absencesIn(file, flags);
  // The new roster may take the old one's place.
  const inputs = [name === rosterName ? undefined : name, flags.staff];
  const report = await prepareRosterOutputs(file, flags, inputs, {
    roster: published,
    replacedFile: rosterName,
  });
  // Someone is sick whether or not cover is found.
  if (flags.save) await record?.file.save();

  const { solver, seed, allowGaps, threads } = flags;
  const options = { solver, seed, allowGaps, threads, ...asked };
  const order = { scenario, published, options };
  const outcome = await runInBackground('replan', order, secondsLeft(flags.timeLimit), () => 'Finding cover');
  const result =
    'result' in outcome ? outcome.result : withoutRoster({ status: 'unknown', limit: outcome.endedBy });
  if (!result.roster) {
    reportNoPlan(name, result, flags);
    return;
  }
  await report(result, 'New roster');
}

/** Records the sickness of those who are absent, in memory. */
function noteAbsent(file: WardFile, span: Dates, { absent = [], ...flags }: Flags): void {
  const { ward, name, today } = file;
  const toCome = { from: latest(span.from, today), until: span.until };
  if (toCome.from <= toCome.until && !rosteredDays(ward, viewOf(ward, toCome)).includes(true))
    refuseFile(name, 'ward.noRoster', { dates: datesText(toCome) });
  const { until = span.until } = datesIn(flags);
  const people = new Set(absent.map((each) => personNamed(ward, each)));
  file.apply(
    recordOnce(
      ward,
      ...[...people].map((person) => ({ kind: 'sick' as const, person, from: span.from, until })),
    ),
  );
}

/** For a scenario: the first day that may change, and the days of those who are absent. */
function absencesIn({ scenario, input }: Subject, flags: Flags): { from: number; absences: Absence[] } {
  const dayOf = (flag: string, text: string): number => {
    const reading = readDays({ ...scenario.calendar, dateOrder: input.horizon.dateOrder }, text);
    if (reading.fault === undefined && reading.value.length === 1) return reading.value[0];
    const fault =
      reading.fault === undefined ? { code: 'day.notOne', params: { given: text } } : reading.notice;
    return misuse('usage.day', { flag, fault: fault as Coded });
  };
  const from = dayOf('--from', flags.from ?? misuse('usage.missingMandatoryOptionValue'));
  const until = flags.until === undefined ? scenario.calendar.days - 1 : dayOf('--until', flags.until);
  if (until < from) misuse('usage.until');
  const days = range(until + 1)
    .slice(from)
    .filter((day) => scenario.calendar.open[day]);
  const absences = (flags.absent ?? [])
    .map((each) => placeOfPerson(scenario, each))
    .flatMap((person) => days.map((day) => ({ person, day })));
  return { from, absences };
}

function placeOfPerson({ staff }: Scenario, name: string): number {
  const names = staff.map((person) => person.name);
  return nameFinder(names)(name) ?? misuse('usage.absent', { given: name, hint: hintFor(name, names) });
}
