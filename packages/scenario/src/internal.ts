// For Rotaguard's other packages only. Nothing here is kept from one release to the next.
export { type Counted, peopleText, SCENARIO_WORDS, type Slot, slotText, tooLarge } from './catalogue.js';

export type { Extensions } from './extend.js';
export { keyName } from './input/words.js';
export { Catalogue, type Coded, type Day, dayOf, type Saying, type Voice, type Wording } from './notices.js';
export { chargesOf, demandOf, type GeneralClause, keyOf, kindOf } from './rules/index.js';
export { clausesOf, withClauses } from './scenario.js';
export { ANYBODY, needPath, slotOf } from './cover.js';
export { withDisease, withoutNoDisease } from './input/schema.js';
export type { Automaton } from './compiled/automaton.js';
export { type CompiledRules, rememberedPoints, ruleCompiler, sumOfCells } from './compiled/compile.js';
export { amountOn, type Counter, counterPoints, totalOf } from './compiled/counter.js';
export { commonKinds, dayTable } from './compiled/day-table.js';
export { contractSize } from './rules/limit.js';
export { PRESETS } from './presets.js';
export { countsTowards, fewestPeople, type Quota, quotasOf } from './quotas.js';
export { type Count, isCounting } from './rules/counting.js';
export type { Cost } from './rules/custom.js';
export type { Lines, Link } from './rules/kind.js';
export { linesByPerson, placePoints, type PlaceRule, placeRulesOf, roomsOpenTo } from './places.js';
export type { Steps } from './rules/steps.js';
export { endOf } from './frame.js';
export { dutiesIntoLeave } from './into-leave.js';
export { warningsOf } from './warnings.js';
export { ruleMeaning } from './input/hints.js';
export { cellLabeller, type CoverRow, coverRows, headCounts, leaveOf, TOTALS, totalsOf } from './overview.js';
export { dayOfDate, MONTHS, SATURDAY, shortDate } from './calendar.js';

export { type Hint, hintFor, hintText, listed } from './words.js';
export { hasDisease, hasSpread, isolationOf } from './course.js';
export { lineOfRest, ownTestDays } from './roster.js';
export { type Breach, checkCover, checkPeople } from './check.js';
export { readDates } from './days.js';
export { mapDayFields } from './input/day-fields.js';
export { isNightByName } from './input/shifts.js';
export { FULL_TIME_HOURS } from './input/contracts.js';
export { listOf } from './lists.js';
export { stepsFinder } from './rule.js';
export { groupBy } from './group.js';
export { cache, onceFor } from './once.js';
export {
  asPrevious,
  type Balance,
  balancesOf,
  carriedOf,
  daysToRemember,
  FEWEST_DAYS_REMEMBERED,
  isCaseInReach,
} from './carry.js';
export { accept, type Exception, exceptionsIn, excuseForced, givenDay } from './excuse.js';
export { datesItem, onDates, pairsAmong, reaches, withRisksFrom } from './input/other-dates.js';
export { LOOK_AHEAD } from './input/parse.js';
export { hasEntries, hasKeys, renamed, type Renaming } from './input/references.js';
export { isWithin, periodAround, usualPeriod } from './periods.js';
export { continued, splice } from './splice.js';
export { daysOf } from './calendar.js';
export { earliestCaseDay } from './course.js';
export { isRecurring } from './days.js';
export { historyRoomsOf, OFF } from './roster.js';
export { exceptOn } from './rules/kind.js';
export { daysReached } from './clock.js';
