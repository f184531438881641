import { columnName, type Conflict, type Model, type Result, rowName } from '@rotaguard/ir';
import { LIMIT_WORDS } from '@rotaguard/report/text';
import type { SolverName } from '../solvers.js';
import { table } from '../text/table.js';

/** What one solver made of a model. */
export type Answer = Omit<Result, 'rawStatus'> & {
  readonly solver: SolverName;
  readonly conflict?: Conflict;
  /** Why the solver gave no answer at all. */
  readonly refusal?: string;
};

const figure = (value: number | undefined): string =>
  value !== undefined && Number.isFinite(value) ? String(Number(value.toPrecision(12))) : '';

/** Says how two answers contradict each other, if any do. A solution counts against another solver's bound. */
export function disagreementOf({ sense }: Model, answers: readonly Answer[]): string | undefined {
  const sign = sense === 'minimize' ? 1 : -1;
  for (const one of answers) {
    for (const { solver, status, objective, bound } of answers) {
      const margin = 2e-6 * Math.abs(objective ?? 0) + 1e-9;
      if (one.status === 'infeasible' && (objective !== undefined || status === 'unbounded'))
        return `${one.solver} proves the model infeasible, but ${solver} finds it ${status}`;
      if (objective !== undefined && sign * (one.bound - objective) > margin)
        return `${one.solver} proves a bound of ${figure(one.bound)}, but ${solver} reaches ${figure(objective)}`;
      if (
        one.status.endsWith('unbounded') &&
        Number.isFinite(bound) &&
        (objective !== undefined || one.status === 'unbounded')
      )
        return `${one.solver} finds the model ${one.status}, but ${solver} proves a bound of ${figure(bound)}`;
    }
  }
  return undefined;
}

/** The answer that says most: a proof, or else the best solution. */
export function bestOf({ sense }: Model, answers: readonly Answer[]): Answer {
  const costOf = ({ objective }: Answer): number =>
    objective === undefined ? Number.MAX_VALUE : (sense === 'minimize' ? 1 : -1) * objective;
  const rankOf = ({ limit, status }: Answer): number =>
    limit ? 2 : Number(status === 'infeasible-or-unbounded');
  return answers.toSorted((a, b) => rankOf(a) - rankOf(b) || (a.limit ? costOf(a) - costOf(b) : 0))[0];
}

export function summaryJson(answer: Answer): object {
  const { solver, status, limit, objective, bound, statistics, refusal } = answer;
  return { solver, status, limit, objective: objective ?? null, bound, statistics, refusal };
}

export function answerJson({ columns, rows }: Model, answer: Answer, withDuals: boolean): object {
  const named = (numbers: Float64Array | undefined, nameOf: (index: number) => string): object | null =>
    numbers ? Object.fromEntries(Array.from(numbers, (number, index) => [nameOf(index), number])) : null;
  const [ofColumn, ofRow] = [columnName.bind(null, columns), rowName.bind(null, rows)];
  const { conflict } = answer;
  return {
    ...summaryJson(answer),
    values: named(answer.values, ofColumn),
    ...(withDuals && {
      reducedCosts: named(answer.reducedCosts, ofColumn),
      activities: named(answer.activities, ofRow),
      duals: named(answer.duals, ofRow),
    }),
    conflict: conflict && {
      ...conflict,
      rows: conflict.rows.map(ofRow),
      columns: conflict.columns.map(ofColumn),
    },
  };
}

/** The variables that are not zero, and with duals every variable and row. */
export function solutionText(
  { columns, rows }: Model,
  answer: Answer,
  withDuals: boolean,
): (string | false)[] {
  const { values = [], reducedCosts, activities = [], duals } = answer;
  const prices = withDuals ? reducedCosts : undefined;
  const variables = Array.from(values, (value, column) => [
    columnName(columns, column),
    figure(value),
    ...(prices ? [figure(prices[column])] : []),
  ]).filter(([, value]) => prices !== undefined || value !== '0');
  const lines = Array.from(activities, (activity, row) => [
    rowName(rows, row),
    figure(activity),
    figure(duals?.[row]),
  ]);
  return [
    variables.length > 0 && table([['Variable', 'Value', ...(prices ? ['Reduced cost'] : [])], ...variables]),
    withDuals &&
      lines.length > 0 &&
      table([['Row', 'Activity', 'Dual'], ...lines].map((line) => line.slice(0, duals ? 3 : 2))),
    withDuals && values.length > 0 && !duals && 'Only an optimal LP has duals.',
  ];
}

export function conflictText({ columns, rows }: Model, { conflict }: Answer): string | false {
  if (!conflict) return false;
  if (conflict.status === 'feasible') return 'The model has solutions, so no rows conflict: it is unbounded.';
  if (conflict.status === 'unknown')
    return `No conflict was found before ${LIMIT_WORDS[conflict.limit ?? 'time']}.`;
  const range = (lower: number, upper: number): string => {
    if (lower === upper) return `= ${figure(lower)}`;
    if (lower === -Infinity) return `≤ ${figure(upper)}`;
    return upper === Infinity ? `≥ ${figure(lower)}` : `from ${figure(lower)} to ${figure(upper)}`;
  };
  return [
    conflict.columns.length > 0
      ? 'These variables have no value within their bounds:'
      : "These rows conflict, given the variables' bounds:",
    ...conflict.columns.map(
      (at) => `  - ${columnName(columns, at)} ${range(columns.lower[at], columns.upper[at])}`,
    ),
    ...conflict.rows.map((at) => `  - ${rowName(rows, at)} ${range(rows.lower[at], rows.upper[at])}`),
    ...(conflict.limit ? [`Some may be needless, since ${LIMIT_WORDS[conflict.limit]}.`] : []),
  ].join('\n');
}

/** One column for each solver. */
export function summaryText(answers: readonly Answer[]): string {
  const counted =
    (key: 'iterations' | 'nodes') =>
    ({ statistics }: Answer): string =>
      figure(statistics?.[key]);
  const lines: Record<string, (answer: Answer) => string> = {
    Solver: ({ solver }) => (answers.length > 1 ? solver : ''),
    Status: ({ status, limit, refusal }) =>
      refusal ? 'refused' : limit ? `${status}: ${LIMIT_WORDS[limit]}` : status,
    Objective: ({ objective }) => figure(objective),
    Bound: ({ bound }) => figure(bound),
    Seconds: ({ statistics }) => statistics?.seconds.toFixed(3) ?? '',
    Iterations: counted('iterations'),
    Nodes: counted('nodes'),
  };
  const rows = Object.entries(lines).map(([name, of]) => [name, ...answers.map(of)]);
  return table(
    rows.filter(([, ...cells]) => cells.some(Boolean)),
    'l'.repeat(1 + answers.length),
  );
}
