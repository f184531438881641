import type { ChildProcess } from 'node:child_process';
import { readFileSync } from 'node:fs';
import type { Order, Reply } from './child.js';

/** What a run may take beyond its cap, to load its solver and to wind up. */
const GRACE_SECONDS = 8;

/** Runs a cell once in its process. A run that passes a cap is refused, and may still be going. */
export function runOnce(child: ChildProcess, order: Order, megabytes: number): Promise<Reply> {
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
    child.removeAllListeners('close').once('close', (code, signal) => {
      const fault = `a cell's process ended (${code ?? signal ?? ''})`;
      // V8 aborts at its heap limit.
      resolve(signal === 'SIGABRT' ? overMemory : { fault });
    });
    child.send(order);
  }).finally(() => clearInterval(watch));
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
