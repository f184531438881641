import { fork } from 'node:child_process';
import { once } from 'node:events';
import type { CellFigures, CellInput, CellName } from './cells/index.js';
import type { Order, Run } from './child.js';
import { runOnce } from './runner.js';

export interface Caps {
  readonly seconds: number;
  readonly megabytes: number;
  readonly repeats: number;
}

export interface Measured<Figures> {
  readonly failure?: undefined;
  /** From the last repeat. */
  readonly figures: Figures;
  /** Over every repeat. The first is the slowest as a rule, since it compiles the code that it runs. */
  readonly seconds: {
    readonly mean: number;
    readonly deviation?: number;
    readonly first: number;
    /** The mean of the others. */
    readonly warm?: number;
    readonly repeats: number;
  };
  readonly loadSeconds: number;
  /** Peak resident memory by the end of the first repeat, with that of any process that the solver starts. */
  readonly megabytes: number;
  readonly isCapped: boolean;
}

export type Measurement<Figures> =
  Measured<Figures> | { readonly failure: string; readonly figures?: undefined };

/** After the second repeat, there is no other that would take them past this. */
const SECONDS_FOR_REPEATS = 3;

/** Runs a cell in a process of its own. It is not repeated if it came near its cap. */
export async function measure<Name extends CellName>(
  name: Name,
  input: CellInput<Name>,
  caps: Caps,
): Promise<Measurement<CellFigures<Name>>> {
  const child = fork(new URL('./child.js', import.meta.url), {
    serialization: 'advanced',
    execArgv: [`--max-old-space-size=${caps.megabytes}`],
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  const ended = once(child, 'exit');
  const order = { name, input: input as Order['input'], timeLimit: caps.seconds };
  const runs: Run[] = [];
  let total = 0;
  try {
    do {
      const reply = await runOnce(child, order, caps.megabytes);
      if ('fault' in reply) throw new Error(reply.fault);
      if ('refusal' in reply) return { failure: reply.refusal };
      runs.push(reply);
      total += reply.seconds;
    } while (
      runs.length < caps.repeats &&
      (runs.length === 1 ? total < 0.9 * caps.seconds : total + total / runs.length < SECONDS_FOR_REPEATS)
    );
  } finally {
    child.kill('SIGKILL');
    await ended;
  }

  const [first] = runs;
  return {
    figures: runs[runs.length - 1].figures as CellFigures<Name>,
    seconds: summaryOf(runs.map(({ seconds }) => seconds)),
    loadSeconds: first.loadSeconds,
    megabytes: first.megabytes,
    isCapped: runs.some(({ seconds }) => seconds >= 0.95 * caps.seconds),
  };
}

export function summaryOf(times: readonly number[]): Measured<unknown>['seconds'] {
  const mean = times.reduce((sum, seconds) => sum + seconds, 0) / times.length;
  const squares = times.reduce((sum, seconds) => sum + (seconds - mean) ** 2, 0);
  const deviation = times.length > 1 ? Math.sqrt(squares / (times.length - 1)) : undefined;
  return {
    mean,
    deviation,
    first: times[0],
    warm: times.length > 1 ? (mean * times.length - times[0]) / (times.length - 1) : undefined,
    repeats: times.length,
  };
}
