import { KERNEL_BASE64 } from './kernel-bytes.js';

/** The entry for what cannot be done. Costs added to it leave it above half of this, and all true entries are below. */
export const NEVER = 2 ** 30;

export interface Kernel {
  /** Its memory, with room for this many words. Earlier views of it are void. */
  words(count: number): Int32Array;
  /** See kernel.wat. */
  readonly fillDay: (
    out: number,
    nodes: number,
    lanes: number,
    gap: number,
    network: number,
    first: number,
    stride: number,
    arcs: number,
  ) => void;
}

const BYTES_A_PAGE = 65_536;
let shared: Kernel | undefined;

/** A thread has one kernel, since a table is filled and read without a pause. */
export function loadKernel(): Kernel {
  if (shared) return shared;
  const bytes = Uint8Array.from(atob(KERNEL_BASE64), (character) => character.charCodeAt(0));
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes));
  const memory = exports.memory as WebAssembly.Memory;
  let view = new Int32Array(memory.buffer);
  return (shared = {
    fillDay: exports.fillDay as Kernel['fillDay'],
    words(count) {
      if (count <= view.length) return view;
      memory.grow(Math.ceil((4 * (count - view.length)) / BYTES_A_PAGE));
      return (view = new Int32Array(memory.buffer));
    },
  });
}
