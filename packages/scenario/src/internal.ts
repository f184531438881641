// For Rotaguard's other packages only. Nothing here is kept from one release to the next.
export { keyOf, weightOf } from './clauses.js';
export type { Automaton } from './compiled/automaton.js';
export { type CompiledRules, rememberedPoints, ruleCompiler, sumOfCells } from './compiled/compile.js';
export { amountOn, type Counter, counterPoints, totalOf } from './compiled/counter.js';
export { commonKinds, dayTable } from './compiled/day-table.js';
export { contractSize } from './contract-size.js';
export { PRESETS } from './presets.js';
export { countsTowards, describeQuota, fewestPeople, type Quota, quotasOf } from './quotas.js';
export { type Count, isCounting } from './rules/counting.js';
export { amountsOf } from './rules/limit.js';
export { type Link, linksOf } from './rules/links.js';
export {
  isOfPlace,
  type Lines,
  linesByPerson,
  placePoints,
  type PlaceRule,
  placeRulesOf,
  roomsOpenTo,
} from './rules/place.js';
export type { Steps } from './rules/rule.js';
export { longForm } from './rules/short-forms.js';
export { endOf } from './scenario.js';
export { dutiesIntoLeave } from './into-leave.js';
export { warningsOf } from './warnings.js';
export { ruleMeaning } from './input/hints.js';
export { cellLabeller, type CoverRow, coverRows, headCounts, leaveOf, TOTALS, totalsOf } from './overview.js';
export { dayOfDate, MONTHS, SATURDAY, shortDate } from './calendar.js';
export { nextPeriod } from './next-period.js';
export { listed } from './words.js';
export { hasSpread, isolationOf } from './course.js';
export { lineOfRest, ownTestDays } from './roster.js';
export { checkCover } from './check.js';
export { readDates } from './days.js';
export { mapDayFields } from './input/day-fields.js';
export { isNightByName } from './input/shifts.js';
export { FULL_TIME_HOURS } from './input/terms.js';
export { listOf } from './lists.js';
export { ruleFinder } from './rules/finder.js';
export { groupBy } from './group.js';
export { cache, onceFor } from './once.js';
