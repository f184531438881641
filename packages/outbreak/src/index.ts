export { type Candidate, minimiseOutbreak, type OutbreakSearchOptions } from './minimise.js';
