import { testConformance } from '@rotaguard/solver-conformance';
import { loadHighs } from '@rotaguard/solver-highs';
import { test } from 'vitest';

testConformance(await loadHighs(), test);
