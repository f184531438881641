import { ModelBuilder } from '@rotaguard/ir';
import { loadHighs } from '../src/node/index.js';
import { expect, test, vi } from 'vitest';

const state = vi.hoisted(() => ({ loads: 0, models: [], aborts: false }));

vi.mock('highs', async (importOriginal) => {
  const { default: load } = await importOriginal<typeof import('highs')>();
  return {
    async default(options) {
      const highs = await load(options);
      state.loads++;
      const createModel = () => {
        if (state.aborts) throw new WebAssembly.RuntimeError('Aborted()');
        return state.models[state.models.push(highs.createModel()) - 1];
      };
      return { constants: highs.constants, errors: highs.errors, createModel };
    },
  };
});

const builder = new ModelBuilder();
builder.maximize(builder.binary());

test('every model is disposed of, also after a failure', async () => {
  const solver = await loadHighs();
  await solver.solve(builder.build());
  const session = solver.open(builder.build());
  await session.solve();
  session.dispose();
  await expect(
    (await loadHighs({ parameters: { no_such_option: 1 } })).solve(builder.build()),
  ).rejects.toMatchObject({ name: 'SolverError' });
  expect(state.models.map(({ disposed }) => disposed)).toEqual([true, true, true]);
});

test('an aborted instance is replaced, even under a session', async () => {
  const session = (await loadHighs()).open(builder.build());
  const before = state.loads;
  state.aborts = true;
  await expect(session.solve()).rejects.toMatchObject({ name: 'SolverError' });
  state.aborts = false;
  expect((await session.solve()).objective).toBe(1);
  expect(state.loads).toBe(before + 1);
});
