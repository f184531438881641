// For Rotaguard's benchmarks only. Nothing here is kept from one release to the next.
export { FAMILIES } from './badly-scaled.js';
export { countProved, isProvedRight } from './cases/scaling.js';
