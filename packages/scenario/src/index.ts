export { type Calendar, dateOf, describeDay, range, weekdayOf, WEEKDAYS } from './calendar.js';
export { checkRoster, describeSlot, type Finding, type RosterCheck } from './check.js';
export { readDays } from './days.js';
export { parseScenario } from './input/parse.js';
export { describePath, type Path, type Problem, ScenarioError } from './input/problems.js';
export { type ScenarioInput, scenarioJsonSchema } from './input/schema.js';
export { LIMITS, TooLargeError } from './limits.js';
export {
  copyRoster,
  hasSkills,
  type NamedLine,
  nameRoster,
  NO_ROOM,
  occupants,
  type Pattern,
  periodsByDuty,
  REST,
  type Roster,
  type RosterLine,
} from './roster.js';
export { type Clause, fixedRooms, hasSoftRules, penaltyOf, ruleOf, rulesOf } from './rules/index.js';
export { BROKEN, type Rule } from './rules/rule.js';
export {
  coversPeriod,
  type Disease,
  interchangeableGroups,
  type Need,
  type Person,
  type Room,
  type Scenario,
  type Shift,
  shiftLetters,
  withTestDays,
} from './scenario.js';
export { counted, foldName, nameFinder, suggest } from './words.js';
export { Random } from './random.js';
export { readDate } from './dates.js';
