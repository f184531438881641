export type { Backend, BackendSession, RawResult } from './adapter/backend.js';
export { defineSolver } from './adapter/define.js';
export { Budget } from './budget.js';
export { type Bounds, ModelBuilder } from './builder.js';
export { checkSolution, type Violation } from './check.js';
export { type Column, packColumns } from './columns.js';
export { type Conflict, findConflict } from './conflict.js';
export { InvalidModelError, ModelFileError, SolverError, UnsupportedError } from './errors.js';
export { type Constraint, type Expression, sum, type Variable } from './expression.js';
export { readLp } from './formats/read-lp.js';
export { readMps } from './formats/read-mps.js';
export { writeLp } from './formats/write-lp.js';
export { type MpsOptions, writeMps } from './formats/write-mps.js';
export { columnName, type Columns, type Model, type Row, rowName, type Rows } from './model.js';
export type {
  Capabilities,
  EditableSession,
  EditableSolver,
  Limit,
  Limits,
  Progress,
  Result,
  Session,
  Solved,
  SolveOptions,
  Solver,
  Statistics,
  Status,
  Unsolved,
} from './solver.js';
export { byRows, type SparseLines } from './transpose.js';
