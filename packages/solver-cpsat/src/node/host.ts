import { spawn } from 'node:child_process';
import { createRequire } from 'node:module';
import type { Socket } from 'node:net';
import { createInterface } from 'node:readline';
import { pathToFileURL } from 'node:url';
import { type Connection, type RuntimeName, RUNTIMES } from '../runtime.js';

/**
 * The child's whole program. It is text, so that it still works when this file has been bundled.
 * A plain exit would wait for the compiler. During a solve its thread hears nothing, so another watches for the parent's end.
 */
const CHILD = `
  const [url, object, parent] = process.argv.slice(1);
  process.execArgv.length = 0;
  let loading;
  process.on('message', ({ method, args }) =>
    (loading ??= import(url))
      .then((module) => module[object][method](...args))
      .then((answer) => process.send({ answer }), (error) => process.send({ fault: String(error) })));
  process.on('disconnect', () => process.kill(process.pid, 'SIGKILL'));
  new (require('node:worker_threads').Worker)(
    'setInterval(() => { try { process.kill(' + parent + ', 0) } catch { process.kill(process.pid, "SIGKILL") } }, 250)',
    { eval: true },
  );`;

interface Reply {
  readonly answer?: unknown;
  readonly fault?: string;
}

/** OR-Tools loads its own files as it runs, so it has to be installed, and cannot be bundled. */
export function locate(name: RuntimeName): string {
  // A CommonJS bundle has no `import.meta`.
  return createRequire(import.meta.url || __filename).resolve(RUNTIMES[name].module);
}

/**
 * Starts a child process that runs OR-Tools, and keeps this one alive only during a call.
 *
 * In this process, OR-Tools could be neither interrupted nor reloaded after a crash, and V8 would go on compiling
 * its 45 MB of WebAssembly for seconds after the work is done. A child can simply be ended.
 */
export function connectToChild(name: RuntimeName): Connection {
  const args = ['-e', CHILD, pathToFileURL(locate(name)).href, RUNTIMES[name].object, String(process.pid)];
  // It is detached so that Ctrl-C reaches this process alone, which then decides what to stop.
  const child = spawn(process.execPath, args, {
    serialization: 'advanced',
    detached: true,
    windowsHide: true,
    stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
  });
  let settle: (reply: Reply) => void = () => undefined;
  const onEnd = (cause: unknown): void => settle({ fault: `its process ended (${String(cause)})` });
  child
    .on('message', (reply: Reply) => settle(reply))
    .on('exit', onEnd)
    .on('error', onEnd);

  const connection: Connection = {
    async call(method, ...args) {
      child.ref();
      child.channel?.ref();
      const { answer, fault } = await new Promise<Reply>((resolve) => {
        settle = resolve;
        child.send({ method, args });
      });
      child.unref();
      child.channel?.unref();
      // The last lines of the log may still be on their way.
      if (connection.onLog) await new Promise((resolve) => setTimeout(resolve, 10));
      if (fault !== undefined) throw new Error(fault);
      return answer;
    },
    end: () => child.kill('SIGKILL'),
    hasEnded: () => !child.connected,
  };
  for (const output of [child.stdout, child.stderr] as Socket[]) {
    createInterface(output).on('line', (line) => connection.onLog?.(line));
    output.unref();
  }
  return connection;
}
