import { describePath, type Notice, type Path, type Problem } from '@rotaguard/scenario';
import { FILE_WORDS, type Remark } from './catalogue/index.js';

/** One thing that is wrong with a file. */
export interface Fault {
  /** Such as "line 7", or "sheet Staff, cell B4". */
  readonly place?: string;
  readonly cause: string;
  /** Each that Rotaguard makes has a code and parameters, which a program should go by. */
  readonly code?: string;
  readonly params?: Readonly<Record<string, unknown>>;
  /** Set if it is about one field of a scenario. */
  readonly path?: Path;
}

/** Something in a file that was accepted, but that its owner should know of. */
export interface Warning extends Notice {
  readonly file: string;
  readonly place: string;
  readonly path?: Path;
}

const MOST_FAULTS_SHOWN = 20;

/** A file cannot be read as what it should be. The message has a line for each fault: file, place and cause. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly file: string;
  readonly faults: readonly Fault[];

  constructor(file: string, ...given: readonly (Fault | readonly Fault[])[]) {
    const faults = given.flat();
    const lines = faults
      .slice(0, MOST_FAULTS_SHOWN)
      .map(({ place, cause }) => `${file}${place ? `, ${place}` : ''}: ${cause}`);
    if (faults.length > lines.length) lines.push(`${file}: and ${faults.length - lines.length} more`);
    super(lines.join('\n'));
    this.file = file;
    this.faults = faults;
  }
}

export function faultAt(place: string | undefined, ...remark: Remark): Fault {
  const { message, ...coded } = FILE_WORDS.notice(...remark);
  return { place, cause: message, ...coded };
}

/** A warning about a file as a whole. */
export function noteOf(file: string, ...remark: Remark): Warning {
  return { file, place: 'the whole file', ...FILE_WORDS.notice(...remark) };
}

export function refuse(file: string, place: string | undefined, ...remark: Remark): never {
  throw new InputError(file, faultAt(place, ...remark));
}

export function faultOfProblem({ message, ...problem }: Problem, place?: string): Fault {
  return { place, cause: `${describePath(problem.path)}: ${message}`, ...problem };
}

/** The outcome of one way to read a file, which may be that it does not fit. */
export function tried<Value>(read: () => Value): Value | InputError {
  try {
    return read();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}
