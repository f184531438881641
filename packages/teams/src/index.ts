export { chooseTeams, keepTeams, teamModel, type TeamOptions, type Teams } from './solve.js';
