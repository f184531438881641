import type { Capabilities } from './solver.js';

/** A model, or a request about one, is malformed. */
export class InvalidModelError extends Error {
  override readonly name = 'InvalidModelError';
}

/** A well-formed request that this solver cannot honour. */
export class UnsupportedError extends Error {
  override readonly name = 'UnsupportedError';
  /** The capability that is missing, or `numbers` for data that the solver cannot represent faithfully. */
  readonly feature: keyof Capabilities | 'numbers';

  constructor(feature: keyof Capabilities | 'numbers', message: string) {
    super(message);
    this.feature = feature;
  }
}

/** The solver itself broke down. It is ready for the next solve. */
export class SolverError extends Error {
  override readonly name = 'SolverError';
}

/** An MPS or LP file is malformed. */
export class ModelFileError extends Error {
  override readonly name = 'ModelFileError';
  /** From 1. */
  readonly line: number;
  /** The message without its line. */
  readonly fault: string;

  constructor(line: number, fault: string) {
    super(`line ${line}: ${fault}`);
    this.line = line;
    this.fault = fault;
  }
}
