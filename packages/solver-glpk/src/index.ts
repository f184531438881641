export { loadGlpk } from './solver.js';
