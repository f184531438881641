import { SolverError } from '@rotaguard/ir';
import * as highsPackage from 'highs';
import type { Highs, InitOptions } from 'highs';

// The package declares CommonJS types for its ES module, so TypeScript sees one `default` too many.
export const loadInstance = highsPackage.default as unknown as (options?: InitOptions) => Promise<Highs>;

export type Loader = (output: Pick<InitOptions, 'print' | 'printErr'>) => Promise<Highs>;

/** One WebAssembly instance, replaced after it breaks down. */
export class Runtime {
  private readonly load: Loader;
  private instance: Promise<Highs> | undefined;
  private onLog: ((line: string) => void) | undefined;

  constructor(load: Loader) {
    this.load = load;
  }

  get(): Promise<Highs> {
    const print = (line: string): void => this.onLog?.(line);
    return (this.instance ??= this.load({ print, printErr: print }).catch((cause: unknown) => {
      const advice = 'If a bundler has moved highs.wasm, pass its place as wasmUrl, or its bytes as wasm';
      throw new SolverError(`HiGHS could not be loaded. ${advice}. ${String(cause)}`, { cause });
    }));
  }

  /** What HiGHS prints goes to `onLog` during the work, and nowhere otherwise. */
  logging(onLog: Runtime['onLog'], work: () => void): void {
    this.onLog = onLog;
    try {
      work();
    } finally {
      this.onLog = undefined;
    }
  }

  discard(): void {
    this.instance = undefined;
  }
}

/** Starts HiGHS from its bytes. The package's own `wasmBinary` option is not heeded by this build. */
export function loadFromBytes(bytes: BufferSource, output: Parameters<Loader>[0]): Promise<Highs> {
  return new Promise((resolve, reject) => {
    function instantiateWasm(
      imports: WebAssembly.Imports,
      receive: (made: WebAssembly.Instance) => void,
    ): void {
      WebAssembly.instantiate(bytes, imports).then(({ instance }) => receive(instance), reject);
    }
    loadInstance({ ...output, instantiateWasm } as InitOptions).then(resolve, reject);
  });
}
