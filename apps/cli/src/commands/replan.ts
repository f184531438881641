import { nameFinder, range, readDays, type Scenario, suggest } from '@rotaguard/scenario';
import type { Command } from 'commander';
import { runInBackground, secondsLeft } from '../background.js';
import { UsageError } from '../exit.js';
import { loadRoster, loadScenario } from '../inputs.js';
import {
  allowGapsOption,
  collect,
  jsonOption,
  likeOption,
  outOption,
  scenarioCommand,
  seedOption,
  type SolveFlags,
  solverOption,
  threadsOption,
  timeLimitOption,
} from '../options.js';
import { reportNoPlan } from '../planning.js';
import { prepareRosterOutputs, ROSTER_EXTENSIONS } from '../roster-formats.js';
import { withoutRoster } from '@rotaguard/planner/internal';

interface Flags extends SolveFlags {
  readonly from: string;
  readonly until?: string;
  readonly allowGaps?: boolean;
  readonly threads: number;
  readonly absent?: readonly string[];
}

export function addReplan(program: Command): void {
  scenarioCommand(program, 'replan', 'cover for someone who is absent, with the fewest changes')
    .argument('<roster>', 'the published roster')
    .requiredOption('--from <day>', 'the first day that may change, and the first of the absence')
    .option('--absent <name>', 'who is absent; may be repeated', collect)
    .option('--until <day>', "the last day of the absence (default: the horizon's last)")
    .addOption(solverOption())
    .addOption(allowGapsOption())
    .addOption(threadsOption())
    .addOption(timeLimitOption())
    .addOption(seedOption())
    .addOption(outOption(ROSTER_EXTENSIONS))
    .addOption(likeOption())
    .addOption(jsonOption())
    .action(run);
}

async function run(name: string, rosterName: string, flags: Flags): Promise<void> {
  const file = await loadScenario(name, flags);
  const { scenario } = file;
  const published = await loadRoster(rosterName, scenario, flags);
  const dayOf = (flag: string, text: string): number => {
    const reading = readDays({ ...scenario.calendar, dateOrder: file.input.horizon.dateOrder }, text);
    if (reading.fault === undefined && reading.value.length === 1) return reading.value[0];
    throw new UsageError(
      `${flag}: ${reading.fault ?? `"${text}" must be one day; give its number or its date`}`,
    );
  };
  const from = dayOf('--from', flags.from);
  const until = flags.until === undefined ? scenario.calendar.days - 1 : dayOf('--until', flags.until);
  if (until < from) throw new UsageError('--until is before --from');
  const days = range(until + 1)
    .slice(from)
    .filter((day) => scenario.calendar.open[day]);
  const absences = (flags.absent ?? [])
    .map((each) => personNamed(scenario, each))
    .flatMap((person) => days.map((day) => ({ person, day })));
  // The new roster may take the old one's place.
  const report = await prepareRosterOutputs(
    file,
    flags,
    [name === rosterName ? undefined : name, flags.staff],
    { roster: published, replacedFile: rosterName },
  );

  const { solver, seed, allowGaps, threads } = flags;
  const options = { solver, seed, allowGaps, threads, from, absences };
  const outcome = await runInBackground(
    'replan',
    { scenario, published, options },
    secondsLeft(flags.timeLimit),
    () => 'Finding cover',
  );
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
  const person = nameFinder(names)(name);
  if (person === undefined)
    throw new UsageError(`--absent: the scenario has no person "${name}"; ${suggest(name, names)}`);
  return person;
}
