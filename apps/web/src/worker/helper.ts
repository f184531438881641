// A thread that helps with one plan, one order at a time.
import { runTask } from '@rotaguard/planner';

async function obey(order: unknown): Promise<void> {
  try {
    postMessage({ result: await runTask(order) });
  } catch (error) {
    postMessage({ fault: error instanceof Error ? error.message : String(error) });
  }
}

addEventListener('message', ({ data }: MessageEvent<unknown>) => void obey(data));
