export { choosePatterns, type PatternOptions } from './solve.js';
export type { PatternProgress, PatternResult } from './standing.js';
export { patternModel } from './models.js';
