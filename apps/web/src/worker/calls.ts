// Calls to the functions of a worker, from both ends.
import { failure, type Trouble, troublesOf } from '../words.js';
import { type Parcel, Post } from './post.js';

type Functions = Record<string, (...inputs: never[]) => unknown>;
type Order = Readonly<{ id: number; name: string; inputs: readonly Parcel[] }>;
type Reply<News> = Readonly<{ id: number; result?: unknown; troubles?: readonly Trouble[] } | { news: News }>;

/** In a worker, answers the calls to some functions. */
export function serve(jobs: Functions): void {
  const post = new Post();
  async function obey({ id, name, inputs }: Order): Promise<void> {
    try {
      postMessage({
        id,
        result: await jobs[name](...(inputs.map((input) => post.unpack(input)) as never[])),
      });
    } catch (error) {
      postMessage({ id, troubles: troublesOf(error) });
    }
  }
  addEventListener('message', ({ data }: MessageEvent<Order>) => void obey(data));
}

/** The caller's end of a worker. */
export class Caller<Jobs extends Functions, News = never> {
  private readonly worker: Worker;
  private readonly waiting = new Map<
    number,
    { resolve(result: unknown): void; reject(error: Error): void }
  >();
  private readonly post = new Post();
  private nextId = 0;

  constructor(worker: Worker, onNews?: (news: News) => void) {
    this.worker = worker;
    worker.onmessage = ({ data }: MessageEvent<Reply<News>>) => {
      if ('news' in data) return onNews?.(data.news);
      if (data.troubles) this.waiting.get(data.id)?.reject(failure(data.troubles));
      else this.waiting.get(data.id)?.resolve(data.result);
      this.waiting.delete(data.id);
    };
    worker.onerror = () => {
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
      this.worker.postMessage({
        id: this.nextId++,
        name,
        inputs: inputs.map((input) => this.post.pack(input)),
      });
    });
  }

  end(): void {
    this.worker.terminate();
  }
}
