import { fork } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import type { CellFigures, CellInput, CellName } from './cells/index.js';
import type { Reply } from './child.js';

export interface Caps {
  readonly seconds: number;
  readonly megabytes: number;
  readonly repeats: number;
}

export interface Measured<Figures> {
  readonly failure?: undefined;
  /** From the last repeat. */
  readonly figures: Figures;
  readonly seconds: { readonly mean: number; readonly deviation?: number; readonly repeats: number };
  readonly loadSeconds: number;
  /** Peak resident memory, with that of any process that the solver starts. */
  readonly megabytes: number;
  readonly isCapped: boolean;
}

export type Measurement<Figures> = Measured<Figures> | { readonly failure: string };

/** What a cell may take beyond its cap, to load its solver and to wind up. */
const GRACE_SECONDS = 8;

/** Runs a cell in a new process for each repeat. The repeats end when another would take them past the cap. */
export async function measure<Name extends CellName>(
  name: Name,
  input: CellInput<Name>,
  caps: Caps,
): Promise<Measurement<CellFigures<Name>>> {
  const runs: Exclude<Reply, { refusal: string }>[] = [];
  const total = (key: 'seconds' | 'loadSeconds'): number => runs.reduce((sum, run) => sum + run[key], 0);
  const hasTime = (): boolean => runs.length === 0 || total('seconds') * (1 + 1 / runs.length) < caps.seconds;
  while (runs.length < caps.repeats && hasTime()) {
    const reply = await runOnce(name, input, caps);
    if ('refusal' in reply) return { failure: reply.refusal };
    runs.push(reply);
  }
  const mean = total('seconds') / runs.length;
  const deviation =
    runs.length > 1
      ? Math.sqrt(runs.reduce((sum, { seconds }) => sum + (seconds - mean) ** 2, 0) / (runs.length - 1))
      : undefined;
  return {
    figures: runs[runs.length - 1].figures as CellFigures<Name>,
    seconds: { mean, deviation, repeats: runs.length },
    loadSeconds: total('loadSeconds') / runs.length,
    megabytes: Math.max(...runs.map(({ megabytes }) => megabytes)),
    isCapped: runs.some(({ seconds }) => seconds >= 0.95 * caps.seconds),
  };
}

async function runOnce(name: CellName, input: object, caps: Caps): Promise<Reply> {
  const child = fork(new URL('./child.js', import.meta.url), {
    serialization: 'advanced',
    execArgv: [`--max-old-space-size=${caps.megabytes}`],
    stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
  });
  const ended = once(child, 'exit');
  const deadline = performance.now() + 1000 * (caps.seconds + GRACE_SECONDS);
  let peak = 0;
  let watch: NodeJS.Timeout | undefined;
  try {
    return await new Promise<Reply>((resolve, reject) => {
      const look = (): number => (peak = Math.max(peak, peakMegabytes(String(child.pid))));
      watch = setInterval(() => {
        if (look() > caps.megabytes) resolve({ refusal: `over ${caps.megabytes} MB` });
        if (performance.now() > deadline) resolve({ refusal: `over ${caps.seconds} s` });
      }, 100);
      child.once('message', (reply: Reply) =>
        resolve('refusal' in reply ? reply : { ...reply, megabytes: Math.max(reply.megabytes, look()) }),
      );
      child.once('exit', (code, signal) =>
        signal === 'SIGABRT'
          ? resolve({ refusal: `over ${caps.megabytes} MB` })
          : reject(new Error(`a ${name} cell failed (${code ?? signal ?? ''})`)),
      );
      child.send({ name, input, timeLimit: caps.seconds });
    });
  } finally {
    clearInterval(watch);
    child.kill('SIGKILL');
    await ended;
  }
}

/** Of a process and its children. Only Linux tells; elsewhere a cell's own report and its heap limit have to do. */
function peakMegabytes(pid: string): number {
  try {
    const own = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0) / 1024;
    const children = readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8').split(' ').filter(Boolean);
    return children.reduce((sum, each) => sum + peakMegabytes(each), own);
  } catch {
    return 0;
  }
}
