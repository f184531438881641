export { type Drawing, figure, lineChart, type Series } from './charts.js';
export { byPerson, byRoom, cellLabeller, gridKey } from './grids.js';
export { type Html, html, note, section, table } from './html.js';
export { page } from './page.js';
export { rosterReport, rosterSections } from './roster.js';
export { simulationReport, simulationSections } from './simulation.js';
export { REPORT_STYLE } from './style.js';
export { sweepChart, sweepReport } from './sweep.js';
