import { withoutRoster } from '@rotaguard/planner/internal';
import { nameFinder, range, readDays, type Scenario } from '@rotaguard/scenario';
import { type Coded, hintFor } from '@rotaguard/scenario/internal';
import { runInBackground, secondsLeft } from '../background.js';
import { misuse } from '../exit.js';
import { loadRoster, loadScenario } from '../inputs.js';
import { collect, type Program, type SharedFlags } from '../options.js';
import { reportNoPlan } from '../planning.js';
import { prepareRosterOutputs, ROSTER_EXTENSIONS } from '../roster-formats.js';

interface Flags extends SharedFlags {
  readonly from: string;
  readonly until?: string;
  readonly absent?: readonly string[];
}

export function addReplan(program: Program): void {
  program
    .scenarioCommand('replan', 'cover for someone who is absent, with the fewest changes')
    .argument('<roster>', 'the published roster')
    .requiredOption('--from <day>', 'the first day that may change, and the first of the absence')
    .option('--absent <name>', 'who is absent; may be repeated', collect)
    .option('--until <day>', "the last day of the absence (default: the horizon's last)")
    .shared('solver', 'allowGaps', 'threads')
    .timeLimit()
    .shared('seed')
    .out(ROSTER_EXTENSIONS)
    .shared('like')
    .action(run);
}

async function run(name: string, rosterName: string, flags: Flags): Promise<void> {
  const file = await loadScenario(name, flags);
  const { scenario } = file;
  const published = await loadRoster(rosterName, scenario, flags);
  const dayOf = (flag: string, text: string): number => {
    const reading = readDays({ ...scenario.calendar, dateOrder: file.input.horizon.dateOrder }, text);
    if (reading.fault === undefined && reading.value.length === 1) return reading.value[0];
    const fault =
      reading.fault === undefined ? { code: 'day.notOne', params: { given: text } } : reading.notice;
    return misuse('usage.day', { flag, fault: fault as Coded });
  };
  const from = dayOf('--from', flags.from);
  const until = flags.until === undefined ? scenario.calendar.days - 1 : dayOf('--until', flags.until);
  if (until < from) misuse('usage.until');
  const days = range(until + 1)
    .slice(from)
    .filter((day) => scenario.calendar.open[day]);
  const absences = (flags.absent ?? [])
    .map((each) => personNamed(scenario, each))
    .flatMap((person) => days.map((day) => ({ person, day })));
  // The new roster may take the old one's place.
  const inputs = [name === rosterName ? undefined : name, flags.staff];
  const report = await prepareRosterOutputs(file, flags, inputs, {
    roster: published,
    replacedFile: rosterName,
  });

  const { solver, seed, allowGaps, threads } = flags;
  const options = { solver, seed, allowGaps, threads, from, absences };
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

function personNamed({ staff }: Scenario, name: string): number {
  const names = staff.map((person) => person.name);
  return nameFinder(names)(name) ?? misuse('usage.absent', { given: name, hint: hintFor(name, names) });
}
