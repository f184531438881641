// The entry point without charts, which is quick to load.
export {
  gainRows,
  type NamedSimulation,
  type Reported,
  simulationRows,
  summaryRows,
  type Sweep,
  sweepRows,
} from './rows.js';
export {
  describeChange,
  formatFigure,
  formatGain,
  formatMeasure,
  LIMIT_WORDS,
  type Measure,
  MEASURES,
  STAGE_WORDS,
  verdictOf,
} from './words.js';
