import { joinColumns, selectColumns, withWholeBounds } from '../columns.js';
import { InvalidModelError, SolverError } from '../errors.js';
import { type Model, withColumns } from '../model.js';
import { isWithin } from '../numerics/ranges.js';
import { appendRows, selectRows } from '../rows.js';
import type { EditableSession, Result, SolveOptions } from '../solver.js';
import { byRows } from '../transpose.js';
import { validateColumns, validateModel } from '../validate.js';
import type { Backend, BackendSession } from './backend.js';

type Run = (model: Model, options: SolveOptions, live?: () => BackendSession) => Promise<Result>;

/** Keeps the model up to date, and passes each change on to the backend's own copy if it has one. */
export function openSession(backend: Backend, initial: Model, run: Run): EditableSession {
  const open = backend.open?.bind(backend);
  let model = initial;
  let live: BackendSession | undefined;
  let disposed = false;

  function checkOpen(): void {
    if (disposed) throw new InvalidModelError('the session has been disposed of');
  }

  function checkIndices(indices: readonly number[], kind: 'column' | 'row' = 'column'): void {
    checkOpen();
    const count = model[`${kind}s`].lower.length;
    const stray = indices.find((index) => !(Number.isInteger(index) && index >= 0 && index < count));
    if (stray !== undefined) throw new InvalidModelError(`there is no ${kind} ${stray} among ${count}`);
  }

  function release(): void {
    live?.dispose();
    live = undefined;
  }

  function setBounds(
    kind: 'column' | 'row',
    indices: readonly number[],
    lower: readonly number[],
    upper: readonly number[],
  ): void {
    checkIndices(indices, kind);
    if (lower.length !== indices.length || upper.length !== indices.length)
      throw new InvalidModelError(`each ${kind} needs one lower and one upper bound`);
    const old = model[`${kind}s`];
    const bounds = { lower: written(old.lower, indices, lower), upper: written(old.upper, indices, upper) };
    const next =
      kind === 'row'
        ? { ...model, rows: { ...old, ...bounds } }
        : withColumns(model, withWholeBounds({ ...model.columns, ...bounds }));
    validateModel(next);
    if (indices.length === 0) return;
    model = next;
    const sides = model[`${kind}s`];
    const order = ascending(new Set(indices));
    const set = live?.[kind === 'row' ? 'setRowBounds' : 'setColumnBounds']?.bind(live);
    // A solver may refuse crossed bounds, which never reach it otherwise.
    if (!set || order.some((index) => sides.lower[index] > sides.upper[index])) return release();
    set(order, picked(sides.lower, order), picked(sides.upper, order));
  }

  return {
    get model() {
      return model;
    },

    addColumns(given) {
      checkOpen();
      validateColumns(given, model.rows.lower.length);
      if (given.cost.length === 0) return;
      const columns = withWholeBounds(given);
      live?.addColumns(columns);
      model = withColumns(model, joinColumns(model.columns, columns));
    },

    removeColumns(indices) {
      checkIndices(indices);
      if (indices.length === 0) return;
      const removed = new Set(indices);
      live?.removeColumns(ascending(removed));
      const kept = [...model.columns.cost.keys()].filter((index) => !removed.has(index));
      model = withColumns(model, selectColumns(model.columns, kept));
    },

    setCosts(indices, costs) {
      checkIndices(indices);
      if (costs.length !== indices.length || !costs.every(Number.isFinite)) {
        throw new InvalidModelError('setCosts needs one finite cost for each column');
      }
      if (indices.length === 0) return;
      const cost = written(model.columns.cost, indices, costs);
      const order = ascending(new Set(indices));
      live?.setCosts(order, picked(cost, order));
      model = withColumns(model, { cost });
    },

    addRows(rows) {
      checkOpen();
      const next = appendRows(model, rows);
      validateModel(next);
      if (rows.length === 0) return;
      const added = selectRows(next, [...next.rows.lower.keys()].slice(-rows.length));
      model = next;
      if (live?.addRows) live.addRows(added.rows, byRows(added));
      else release();
    },

    setColumnBounds: (...change) => setBounds('column', ...change),
    setRowBounds: (...change) => setBounds('row', ...change),

    async solve(options = {}) {
      checkOpen();
      // The backend's copy may not hold such numbers, and is of no use for a model that has to be scaled.
      const isOrdinary = isWithin(model, 'ordinary');
      if (!isOrdinary) release();
      try {
        return await run(model, options, open && isOrdinary ? () => (live ??= open(model)) : undefined);
      } catch (error) {
        // The backend's copy may have gone down with it. The next solve loads a new one.
        if (error instanceof SolverError) release();
        throw error;
      }
    },

    dispose() {
      release();
      disposed = true;
    },
  };
}

/** A copy with other values in some places. */
function written(old: Float64Array, indices: readonly number[], values: readonly number[]): Float64Array {
  const copy = old.slice();
  indices.forEach((index, place) => (copy[index] = values[place]));
  return copy;
}

const picked = (values: Float64Array, indices: readonly number[]): number[] =>
  indices.map((at) => values[at]);

function ascending(indices: ReadonlySet<number>): number[] {
  return [...indices].sort((a, b) => a - b);
}
