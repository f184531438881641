import * as highsPackage from 'highs';
import type { Highs, InitOptions } from 'highs';

// The package declares CommonJS types for its ES module, so TypeScript sees one `default` too many.
const loadInstance = highsPackage.default as unknown as (options?: InitOptions) => Promise<Highs>;

/** One WebAssembly instance, replaced after it breaks down. */
export class Runtime {
  private readonly options: InitOptions;
  private instance: Promise<Highs> | undefined;

  constructor(options: InitOptions) {
    this.options = options;
  }

  get(): Promise<Highs> {
    // The loader writes into the object that it is given.
    return (this.instance ??= loadInstance({ ...this.options, print: ignore, printErr: ignore }));
  }

  discard(): void {
    this.instance = undefined;
  }
}

function ignore(): void {
  // HiGHS reports through its statuses; its console output is noise.
}
