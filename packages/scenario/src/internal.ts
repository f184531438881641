// For Rotaguard's other packages only. Nothing here is kept from one release to the next.
export type { Automaton } from './compiled/automaton.js';
export { type CompiledRules, rememberedPoints, ruleCompiler, sumOfCells } from './compiled/compile.js';
export { amountOn, type Counter, counterPoints, totalOf } from './compiled/counter.js';
export { commonKinds, dayTable } from './compiled/day-table.js';
export { isCounting } from './rules/counting.js';
