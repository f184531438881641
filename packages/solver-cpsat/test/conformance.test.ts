import { testConformance } from '@rotaguard/solver-conformance';
import { loadCpSat } from '@rotaguard/solver-cpsat';
import { test } from 'vitest';

testConformance(await loadCpSat(), test);
