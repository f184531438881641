export { type Calendar, dateOf, describeDay, range, weekdayOf, WEEKDAYS } from './calendar.js';
export { checkRoster, type Finding, type RosterCheck } from './check.js';
export type { Clause } from './rules/released.js';
export { type CustomCost, type CustomRule, extendScenario } from './extend.js';
export { nextPeriod } from './next-period.js';
export type { Notice, Path, Problem } from './notices.js';
export { coverPoints, describeSlot } from './cover.js';
export { readDays } from './days.js';
export { parseScenario } from './input/parse.js';
export { describePath, ScenarioError } from './input/error.js';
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
export { type RoomTie, roomTies, tiePoints } from './places.js';
export { hasSoftRules, type Rule, ruleOf, rulesOf } from './rule.js';
export { BROKEN, penaltyOf } from './rules/steps.js';
export { interchangeableGroups, type Person, type Scenario } from './scenario.js';
export {
  type Course,
  coversPeriod,
  type Disease,
  type KnownCase,
  type Need,
  type Room,
  type Shift,
  shiftLetters,
} from './frame.js';
export { counted, foldName, nameFinder, suggest } from './words.js';
export { Random } from './random.js';
export { readDate } from './dates.js';
export { type Absence, amend, type Policy } from './policy.js';
