import { Worker } from 'node:worker_threads';
import { CALLS } from '../engine.js';
import type { Order, Reply } from './host.js';

process.on('message', ({ name, request }: Order) => {
  void CALLS[name](request as never)
    .then(
      (answer): Reply => ({ answer }),
      (error: unknown): Reply => ({ fault: String(error) }),
    )
    .then((reply) => process.send?.(reply));
});

// A plain exit would wait for the compiler.
process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));

// During a solve this thread hears nothing, so another one watches for the parent's end.
new Worker(
  `setInterval(() => {
    try { process.kill(${process.ppid}, 0); } catch { process.kill(process.pid, 'SIGKILL'); }
  }, 250)`,
  { eval: true },
);
