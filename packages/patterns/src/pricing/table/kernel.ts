import { KERNEL_BASE64 } from './kernel-bytes.js';
import { type Kernel, kernelLoader } from './kernel-loader.js';

/** The entry for what cannot be done. Costs added to it leave it above half of this, and all true entries are below. */
export const NEVER = 2 ** 30;

/** See kernel.wat. */
interface Functions {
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

export const loadKernel: (words: number) => Kernel<Functions> = kernelLoader(KERNEL_BASE64);
