export { choosePatterns, type PatternOptions } from './solve.js';
export type { PatternProgress, PatternResult } from './incumbent.js';
export { patternModel } from './models.js';
