import type { Jobs, Order, Reply } from './jobs.js';
import type { Progress } from './planning.js';

/** The page's end of a worker. */
export class Helper {
  private readonly worker = new Worker(new URL('./main.ts', import.meta.url), { type: 'module' });
  private readonly waiting = new Map<
    number,
    { resolve(result: unknown): void; reject(error: Error): void }
  >();
  private nextId = 0;

  constructor(onProgress?: (progress: Progress) => void) {
    this.worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ('progress' in data) return onProgress?.(data.progress);
      if (data.fault === undefined) this.waiting.get(data.id)?.resolve(data.result);
      else this.waiting.get(data.id)?.reject(new Error(data.fault));
      this.waiting.delete(data.id);
    };
    this.worker.onerror = () => {
      for (const call of this.waiting.values())
        call.reject(new Error('The planner could not run. Reload the page; your work is kept.'));
    };
  }

  call<Name extends keyof Jobs>(
    name: Name,
    ...inputs: Parameters<Jobs[Name]>
  ): Promise<Awaited<ReturnType<Jobs[Name]>>> {
    return new Promise((resolve, reject) => {
      this.waiting.set(this.nextId, { resolve, reject });
      this.worker.postMessage({ id: this.nextId++, name, inputs } satisfies Order);
    });
  }

  /** Asks a plan to wind up with the best that it has. */
  stop(): void {
    this.worker.postMessage('stop' satisfies Order);
  }

  end(): void {
    this.worker.terminate();
  }
}

/** The rules are checked after every edit, and must not wait behind a simulation. */
export const checker = new Helper();
/** For all else but planning, which gets a worker of its own so that it can be ended. */
export const helper = new Helper();
