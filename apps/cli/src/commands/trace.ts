import { trace } from '@rotaguard/planner';
import { describeDay } from '@rotaguard/scenario';
import { refuseFile } from '../exit.js';
import { courseOf, loadRoster, loadScenario } from '../inputs.js';
import { type Program, type SharedFlags, wholeNumber } from '../options.js';
import { answer } from '../terminal.js';
import { listText } from '../text/scores.js';

interface Flags extends SharedFlags {
  readonly tests: number;
  readonly runs: number;
}

const percent = (chance: number): string => `${(100 * chance).toFixed(1)}%`;

export function addTrace(program: Program): void {
  program
    .scenarioCommand('trace', 'list who worked with the known cases, and when to test them')
    .argument('<roster>', 'the roster as it was worked')
    .option('--tests <k>', 'the tests for each contact', wholeNumber(1, 14), 2)
    .option('--runs <n>', 'how many outbreaks', wholeNumber(100, 1e9), 200_000)
    .shared('seed')
    .action(run);
}

async function run(name: string, rosterName: string, flags: Flags): Promise<void> {
  const file = await loadScenario(name, flags);
  const { staff, calendar } = file.scenario;
  const course = courseOf(file, 'tracing');
  if (course.cases.length === 0) refuseFile(name, 'trace.noCase');
  const contacts = trace(file.scenario, await loadRoster(rosterName, file.scenario, flags), flags);
  const result = {
    cases: course.cases.map(({ person, day, kind }) => ({ name: staff[person].name, [kind]: day + 1 })),
    contacts: contacts.map(({ person, meetings, fromCase, infected, testDays, found }) => ({
      name: staff[person].name,
      meetings: meetings.map((meeting) => ({ day: meeting.day + 1, with: staff[meeting.with].name })),
      fromCase,
      infected,
      testDays: testDays.map((day) => day + 1),
      found,
    })),
  };
  const dayName = (day: number): string => describeDay(calendar, day);
  answer(flags, result, () => [
    listText(
      'Known cases',
      course.cases.map(
        ({ person, day, kind }) =>
          `${staff[person].name} ${kind === 'fellIll' ? 'fell ill' : 'tested positive'} on ${day < 0 ? `day ${day + 1}` : dayName(day)}`,
      ),
    ),
    ...contacts.map(({ person, meetings, fromCase, infected, testDays, found }) =>
      listText(staff[person].name, [
        `${percent(fromCase)} likely to catch it from a known case, and ${percent(infected)} to have had it lately from any source`,
        `in a room with ${meetings.map((meeting) => `${staff[meeting.with].name} on ${dayName(meeting.day)}`).join(', ')}`,
        `test after the shift on ${testDays.map(dayName).join(' and ')}, which finds ${Math.round(100 * found)}% of such infections`,
      ]),
    ),
    contacts.length === 0 && 'Nobody shared a room with them while they were infectious.',
    `The chances rest on a contact risk of ${course.contactRisk}, which is an estimate. They are no medical advice.`,
  ]);
}
