import { sheetOf, unansweredIn } from '@rotaguard/files/internal';
import { objectiveOf } from '@rotaguard/planner';
import type { Dates } from '@rotaguard/ward';
import { datesOf, publishedDays, rosteredDays, spansOf } from '@rotaguard/ward/internal';
import { loadRoster, located } from '../inputs.js';
import { type Program, type SharedFlags, wholeNumber } from '../options.js';
import { planInBackground, reportNoPlan } from '../planning.js';
import { prepareRosterOutputs, ROSTER_EXTENSIONS } from '../roster-formats.js';
import { loadSubject } from '../subject.js';
import { commandText, noteOfFile } from '../terminal.js';
import { aPeriodToPlan } from '../ward/dates.js';
import type { WardFile } from '../ward/file.js';
import { datesText } from '../ward/text.js';

interface Flags extends SharedFlags {
  readonly method: 'cg' | 'enumerate' | 'stream';
  readonly prove?: boolean;
  readonly chooseTests?: number;
}

export function addPlan(program: Program): void {
  program
    .subjectCommand('plan', 'plan a roster')
    .option('--from <date>', 'for a ward: the first day (default: the first to come that has no roster)')
    .shared('until', 'save')
    .shared('solver')
    .choice(
      '--method <name>',
      'generate patterns as needed, list them all, or visit them all and keep only some',
      ['cg', 'enumerate', 'stream'],
      'cg',
    )
    .objective('outbreak if the scenario has teammateRisk or a course, unless --prove is given')
    .option('--prove', 'also look for a proof that the teams have the fewest new interactions')
    .option('--choose-tests <k>', 'place this many further test days', wholeNumber(0, 365))
    .shared('testsEach', 'allowGaps', 'threads')
    .timeLimit()
    .shared('seed', 'compare')
    .out(ROSTER_EXTENSIONS)
    .shared('like', 'ownLayout')
    .action(run);
}

async function run(name: string, { compare = [], ...flags }: Flags): Promise<void> {
  const file = await loadSubject(name, flags, { kind: 'plan', spanning: aPeriodToPlan });
  const { scenario, record } = file;
  const past = record?.request && { policy: record.request.policy, days: record.request.firstDay };
  if (record) noteDays(record.file, record.view);
  if (record) noteUnanswered(record.file);
  const rivals = await Promise.all(compare.map((each) => loadRoster(each, scenario, flags, file.layout)));
  const report = await prepareRosterOutputs(file, flags, [name, flags.staff, ...compare]);
  const objective = located(file, () => objectiveOf(scenario, flags));

  const { solver, method, prove, chooseTests, testsEach, seed, allowGaps, threads } = flags;
  const options = {
    solver,
    method,
    objective,
    prove,
    chooseTests,
    testsEach,
    seed,
    allowGaps,
    threads,
    past,
  };
  const result = await planInBackground({ scenario, options, rivals }, flags.timeLimit);
  if (!result.roster) {
    reportNoPlan(name, result, flags);
    return;
  }
  await report(result, 'This plan');
}

/** Points out the days that a plan takes as they are though they are empty, and those that it takes from the staff. */
function noteDays({ name, ward, today }: WardFile, span: Dates): void {
  const [isSeen, isRostered] = [publishedDays(ward, span), rosteredDays(ward, span)];
  for (const [code, applies] of [
    ['ward.unrostered', (date: string, day: number): boolean => date < today && !isRostered[day]],
    ['ward.replansPublished', (date: string, day: number): boolean => date >= today && isSeen[day]],
  ] as const) {
    const dates = spansOf(datesOf(span).filter(applies)).map(datesText);
    if (dates.length > 0) noteOfFile(name, code, { dates });
  }
}

function noteUnanswered({ name, ward }: WardFile): void {
  const codes = unansweredIn(ward);
  if (codes.length === 0) return;
  const command = commandText(
    'import',
    sheetOf(ward)?.name ?? '',
    '--into',
    name,
    '--code',
    `${codes[0]}=MEANING`,
  );
  noteOfFile(name, 'ward.unanswered', { codes, command });
}
