export { chooseTeams, teamModel, type TeamOptions, type Teams } from './solve.js';
