import { JOBS, type Order, type Reply } from './jobs.js';
import { planning } from './planning.js';

const reply = (message: Reply): void => postMessage(message);
planning.report = (progress) => reply({ progress });

async function obey({ id, name, inputs }: Exclude<Order, 'stop'>): Promise<void> {
  try {
    reply({ id, result: await (JOBS[name] as (...given: readonly unknown[]) => unknown)(...inputs) });
  } catch (error) {
    reply({ id, fault: error instanceof Error ? error.message : String(error) });
  }
}

addEventListener('message', ({ data }: MessageEvent<Order>) =>
  data === 'stop' ? planning.controller.abort() : void obey(data),
);
