import { testConformance } from '@rotaguard/solver-conformance';
import { loadGlpk } from '@rotaguard/solver-glpk';
import { test } from 'vitest';

testConformance(await loadGlpk(), test);
