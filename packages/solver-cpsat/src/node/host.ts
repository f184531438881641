import { type ChildProcess, fork } from 'node:child_process';
import { createRequire } from 'node:module';
import { SolverError } from '@rotaguard/ir';
import type { CallName } from '../engine.js';

export interface Order {
  readonly name: CallName;
  readonly request: unknown;
}

export type Reply = { readonly answer: unknown; readonly fault?: undefined } | { readonly fault: string };

/**
 * A child process that runs OR-Tools, one call at a time.
 *
 * In this process, OR-Tools could be neither interrupted nor reloaded after a crash, and V8 would go on compiling
 * its 45 MB of WebAssembly for seconds after the work is done. A child can simply be ended.
 */
export class Host {
  private child: ChildProcess | undefined;
  private queue: Promise<unknown> = Promise.resolve();

  call(order: Order, signal?: AbortSignal): Promise<unknown> {
    const answer = this.queue.then(() => (signal?.aborted ? undefined : this.ask(order, signal)));
    this.queue = answer.catch(() => undefined);
    return answer;
  }

  private async ask(order: Order, signal?: AbortSignal): Promise<unknown> {
    const child = this.child?.connected ? this.child : (this.child = start());
    let settle: (reply: Reply | undefined) => void = () => undefined;
    const reply = new Promise<Reply | undefined>((resolve) => (settle = resolve));
    const onAbort = (): void => settle(undefined);
    const onEnd = (cause: unknown): void => settle({ fault: `its process ended (${String(cause)})` });

    child.ref();
    child.channel?.ref();
    child.on('message', settle).on('exit', onEnd).on('error', onEnd).send(order);
    signal?.addEventListener('abort', onAbort);
    const outcome = await reply;
    signal?.removeEventListener('abort', onAbort);
    child.off('message', settle).off('exit', onEnd).off('error', onEnd).unref();
    child.channel?.unref();

    if (outcome && outcome.fault === undefined) return outcome.answer;
    child.kill('SIGKILL');
    this.child = undefined;
    if (outcome) throw new SolverError(`OR-Tools failed: ${outcome.fault}`);
    return undefined;
  }
}

function start(): ChildProcess {
  // It is detached so that Ctrl-C reaches this process alone, which then decides what to stop.
  const child = fork(createRequire(import.meta.url).resolve('#cpsat-child'), {
    serialization: 'advanced',
    execArgv: [],
    detached: true,
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  });
  return child.on('error', () => undefined);
}
