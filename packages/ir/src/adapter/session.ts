import { joinColumns, selectColumns, withWholeBounds } from '../columns.js';
import { InvalidModelError, SolverError } from '../errors.js';
import type { Model } from '../model.js';
import type { Result, Session, SolveOptions } from '../solver.js';
import { validateColumns } from '../validate.js';
import type { Backend, BackendSession } from './backend.js';

type Run = (model: Model, options: SolveOptions, live?: () => BackendSession) => Promise<Result>;

/** Keeps the model up to date, and passes each change on to the backend's own copy if it has one. */
export function openSession(backend: Backend, initial: Model, run: Run): Session {
  const open = backend.open?.bind(backend);
  let model = initial;
  let live: BackendSession | undefined;
  let disposed = false;

  function checkOpen(): void {
    if (disposed) throw new InvalidModelError('the session has been disposed of');
  }

  function checkIndices(indices: readonly number[]): void {
    checkOpen();
    const count = model.columns.cost.length;
    const stray = indices.find((index) => !(Number.isInteger(index) && index >= 0 && index < count));
    if (stray !== undefined) throw new InvalidModelError(`there is no column ${stray} among ${count}`);
  }

  function release(): void {
    live?.dispose();
    live = undefined;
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
      model = { ...model, columns: joinColumns(model.columns, columns) };
    },

    removeColumns(indices) {
      checkIndices(indices);
      if (indices.length === 0) return;
      const removed = new Set(indices);
      live?.removeColumns(ascending(removed));
      const kept = [...model.columns.cost.keys()].filter((index) => !removed.has(index));
      model = { ...model, columns: selectColumns(model.columns, kept) };
    },

    setCosts(indices, costs) {
      checkIndices(indices);
      if (costs.length !== indices.length || !costs.every(Number.isFinite)) {
        throw new InvalidModelError('setCosts needs one finite cost for each column');
      }
      if (indices.length === 0) return;
      const cost = model.columns.cost.slice();
      indices.forEach((index, place) => (cost[index] = costs[place]));
      const changed = ascending(new Set(indices));
      live?.setCosts(
        changed,
        changed.map((index) => cost[index]),
      );
      model = { ...model, columns: { ...model.columns, cost } };
    },

    async solve(options = {}) {
      checkOpen();
      try {
        return await run(model, options, open && (() => (live ??= open(model))));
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

function ascending(indices: ReadonlySet<number>): number[] {
  return [...indices].sort((a, b) => a - b);
}
