// For Rotaguard's other packages only. Nothing here is kept from one release to the next.

export {
  detectionChance,
  sheddingTable,
  type Suspicions,
  untestedShedding,
  withTimedTests,
} from './course/shedding.js';
export { type Contact, trace } from './course/trace.js';
export { isWithinNoise, simulateVariants, type Variant } from './simulation/simulate.js';
