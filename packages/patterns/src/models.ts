import { Budget, type Model, packColumns } from '@rotaguard/ir';
import type { Scenario } from '@rotaguard/scenario';
import { compactModel } from './compact/model.js';
import { enumerate } from './enumerate.js';
import { Master } from './master.js';
import { type Problem, problemOf, remainderOf } from './problem.js';

/**
 * Stage 1 as one integer model whose objective is the true cost, to write to a file. Throws `TooLargeError`.
 *
 * - `patterns`: equations 3.11 to 3.14, with a variable for every pattern.
 * - `compact`: a binary for each person, day and shift, with EXNR made linear exactly. It suits any horizon.
 */
export async function patternModel(scenario: Scenario, form: 'patterns' | 'compact'): Promise<Model> {
  const budget = new Budget();
  const problem = (await problemOf(scenario, budget)) as Problem;
  if (form === 'compact') return compactModel(problem);

  const columns = (await enumerate(problem, budget)) ?? [];
  const master = new Master(problem, remainderOf(problem), { scale: 1 }, 'integer');
  const groupNames = problem.groups.map(({ members }) => scenario.staff[members[0]].name);
  const model = master.model([]);
  return {
    ...model,
    name: 'patterns',
    rows: {
      ...model.rows,
      names: [...problem.cover.rows.map(({ name }) => name), ...groupNames.map((name) => `like_${name}`)],
    },
    columns: packColumns([
      ...master.helpers().map((helper, index) => ({ ...helper, name: problem.cover.helpers[index].name })),
      ...columns.map((column) => ({
        ...master.variable(column),
        name: `${groupNames[column.group]}_${column.pattern.join(scenario.shifts.length > 9 ? '.' : '')}`,
      })),
    ]),
  };
}
