/** One thing that is wrong with a file. */
export interface Fault {
  /** Such as "line 7", or "sheet Staff, cell B4". */
  readonly place?: string;
  readonly cause: string;
}

/** Something in a file that was accepted, but that its owner should know of. */
export interface Warning {
  readonly file: string;
  readonly place: string;
  readonly message: string;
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
