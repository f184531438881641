export { type Calendar, dateOf, describeDay, range, weekdayOf, WEEKDAYS } from './calendar.js';
export { checkRoster, type Finding, type RosterCheck } from './check.js';
export type { Clause } from './clauses.js';
export { coverPoints, describeSlot } from './cover.js';
export { readDays } from './days.js';
export { parseScenario } from './input/parse.js';
export { describePath, type Path, type Problem, ScenarioError } from './input/error.js';
export { type ScenarioInput, scenarioJsonSchema } from './input/schema.js';
export { LIMITS, TooLargeError } from './limits.js';
export {
  copyRoster,
  everyLine,
  type NamedLine,
  nameRoster,
  NO_ROOM,
  occupants,
  type Pattern,
  periodsByDuty,
  REST,
  type Roster,
  type RosterLine,
  tintOf,
} from './roster.js';
export {
  hasSoftRules,
  penaltyOf,
  type RoomTie,
  roomTies,
  ruleOf,
  rulesOf,
  tiePoints,
} from './rules/index.js';
export { BROKEN, type Rule } from './rules/rule.js';
export {
  type Course,
  coversPeriod,
  type Disease,
  type KnownCase,
  interchangeableGroups,
  type Need,
  type Person,
  type Room,
  type Scenario,
  type Shift,
  shiftLetters,
} from './scenario.js';
export { counted, foldName, nameFinder, suggest } from './words.js';
export { Random } from './random.js';
export { readDate } from './dates.js';
export { type Absence, amend, type Policy } from './policy.js';
