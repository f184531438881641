// A thread that helps with one plan, one order at a time.
import { runTask } from '@rotaguard/planner';
import { serve } from './calls.js';

serve({ runTask });
