/** A WebAssembly module's functions, with the memory that they work on. */
export interface Kernel<Functions> {
  readonly functions: Functions;
  readonly memory: Int32Array;
}

export const BYTES_A_WORD = 4;
const WORDS_A_PAGE = 16_384;
/** Pages cost nothing until they are used, so a memory gets more than was asked for. */
const SPARE_PAGES = { least: 64, most: 1024 };

/**
 * Gives a thread one instance of a module, with room for some words. Its memory is for work that has no pause in it,
 * since the next call may overwrite or replace it. It is never grown: that would detach its buffer, after which V8
 * recompiles all code that reads typed arrays, and makes each read slower.
 */
export function kernelLoader<Functions>(base64: string): (words: number) => Kernel<Functions> {
  let module: WebAssembly.Module | undefined;
  let kernel: Kernel<Functions> | undefined;
  return (words) => {
    if (kernel && words <= kernel.memory.length) return kernel;
    module ??= new WebAssembly.Module(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)));
    const pages = Math.ceil(words / WORDS_A_PAGE);
    const memory = new WebAssembly.Memory({
      initial: pages + Math.min(SPARE_PAGES.most, Math.max(SPARE_PAGES.least, pages)),
    });
    const functions = new WebAssembly.Instance(module, { host: { memory } }).exports as Functions;
    return (kernel = { functions, memory: new Int32Array(memory.buffer) });
  };
}
