export type { Candidate } from './board.js';
export { minimiseOutbreak, type OutbreakSearchOptions } from './minimise.js';
