import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import type { Order, Reply } from './child.js';

/** What a run may take beyond its cap, to load its solver and to wind up. */
const GRACE_SECONDS = 8;

/** The process of one cell, under a cap on memory. */
export class Runner {
  private readonly child: ChildProcess;
  private readonly ended: Promise<unknown>;
  private readonly megabytes: number;

  constructor(megabytes: number) {
    this.megabytes = megabytes;
    this.child = fork(new URL('./child.js', import.meta.url), {
      serialization: 'advanced',
      execArgv: [`--max-old-space-size=${megabytes}`],
      stdio: ['ignore', 'ignore', 'inherit', 'ipc'],
    });
    this.ended = once(this.child, 'exit');
  }

  /** Runs the cell once. A run that passes a cap is refused, and may still be going until `end`. */
  run(order: Order): Promise<Reply> {
    const { child, megabytes } = this;
    const deadline = performance.now() + 1000 * (order.timeLimit + GRACE_SECONDS);
    const overMemory = { refusal: `over ${megabytes} MB` };
    let peak = 0;
    const look = (): number => (peak = Math.max(peak, peakMegabytes(String(child.pid))));
    let watch: NodeJS.Timeout | undefined;
    return new Promise<Reply>((resolve) => {
      watch = setInterval(() => {
        if (look() > megabytes) resolve(overMemory);
        if (performance.now() > deadline) resolve({ refusal: `over ${order.timeLimit} s` });
      }, 100);
      child.once('message', (reply: Reply) => {
        if (!('megabytes' in reply)) return resolve(reply);
        const used = Math.max(reply.megabytes, look());
        resolve(used > megabytes ? overMemory : { ...reply, megabytes: used });
      });
      // V8 aborts at its heap limit.
      void this.ended.then(() =>
        resolve(
          child.signalCode === 'SIGABRT'
            ? overMemory
            : { fault: `a cell's process ended (${child.exitCode ?? child.signalCode ?? ''})` },
        ),
      );
      child.send(order);
    }).finally(() => clearInterval(watch));
  }

  async end(): Promise<void> {
    this.child.kill('SIGKILL');
    await this.ended;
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
