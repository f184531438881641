import { usualRules } from '../usual-rules.js';
import { writeScenarioYaml } from './write.js';

const SHIFT = { name: 'Day', start: '08:00', end: '16:30', hours: 8 };
const NOTE_COLUMN = 29;
const NOTES: Partial<Record<string, string>> = {
  everyone: 'a rule with points is soft: it may be missed, at that cost',
  minRestHours: 'between the end of one shift and the start of the next',
  limits: 'in any 7 days; a rule that bends may give way to cover an absence',
  runs: 'days running',
  completeWeekends: 'the points for working one day of a weekend',
  overtimeHours: 'what cover may add to contracted hours',
};

const rulesText = (): string =>
  writeScenarioYaml({ everyone: usualRules([SHIFT]) }).replace(/^ *(\w+):.*$/gm, (line, key: string) =>
    NOTES[key] ? `${line.padEnd(NOTE_COLUMN)}# ${NOTES[key]}` : line,
  );

/** A scenario to start from, with its keys explained. */
export const scenarioTemplate = (
  timeZone?: string,
): string => `# A Rotaguard scenario. Change it to fit your clinic, then run: rotaguard plan THIS-FILE
# A day is a number from 1, a date, a weekday's name, or a range such as 3..7.
version: 1

horizon:
  days: 14
  # start: 2027-01-04        # the date of day 1; without it, day 1 is a Monday
  ${(timeZone ? `timeZone: ${timeZone}` : '# timeZone: Europe/London').padEnd(NOTE_COLUMN - 3)} # with a start, hours follow the clocks when they change
  # holidays: [2027-01-01]   # "rotaguard holidays" lists a country's
  closed: [sat, sun]         # nobody works on these days

disease:
  incubationDays: 5          # days from infection to symptoms, when a replacement takes over
  risk:                      # the chance of infection in one day: a number, or a list with one a day
    work: 0.01
    rest: 0.005
  # teammateRisk: [0.7, 0.9] # the chance of catching it from one infectious teammate, and from two or more

# testDays: [7]              # everyone is tested at the end of these days, and of the last day

shifts:
  - name: ${SHIFT.name}                # add more, such as a Night, for a ward that runs round the clock
    start: '${SHIFT.start}'
    end: '${SHIFT.end}'
    hours: ${SHIFT.hours}                 # the paid hours

rooms:
  - name: Room
    count: 2                 # makes "Room 1" and "Room 2"
    teamSize: 3              # people in each room on each open day

${rulesText()}  # presets: [eu-working-time]  # "rotaguard presets" says what it holds

staff:
  - name: Therapist          # a group of people with the same contract
    count: 7
    minDays: 6
    maxDays: 8
    # optional: true         # some may be left off the roster
  - name: Zoë                # one person
    minDays: 4
    maxDays: 7
    leave: [3, 8]
    maxConsecutiveDays: 3
`;

/** The same in no time zone. */
export const SCENARIO_TEMPLATE: string = /* @__PURE__ */ scenarioTemplate();
