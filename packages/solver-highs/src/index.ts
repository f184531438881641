export { type HighsOptions, loadHighs } from './solver.js';
