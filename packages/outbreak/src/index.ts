export type { Candidate } from '@rotaguard/search/internal';
export { minimiseOutbreak, type OutbreakSearchOptions } from './minimise.js';
