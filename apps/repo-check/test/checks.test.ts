import { ESLint } from 'eslint';
import { Project } from 'ts-morph';
import tseslint from 'typescript-eslint';
import { expect, test } from 'vitest';
import { apiReports } from '../src/api.js';
import { checkDependencies, checkImports } from '../src/boundaries.js';
import { checkCircles } from '../src/circles.js';
import { checkScenarios, checkTypeScript } from '../src/examples.js';

const project = new Project({ useInMemoryFileSystem: true, compilerOptions: { noLib: true } });
const sourceOf = (code: string) => project.createSourceFile(`${project.getSourceFiles().length}.ts`, code);

const risk = {
  name: '@rotaguard/risk',
  folder: 'packages/risk',
  dependencies: { '@rotaguard/scenario': '*' },
};

test.each([
  ["import { a } from '@rotaguard/solver-highs';", 'is not among the dependencies'],
  ["export const a = () => import('node:fs');", 'exists only in Node'],
  ["export * from '../../ir/src/model.js';", 'reaches into another package'],
  ["export type A = import('zod').ZodType;", 'is not among the dependencies'],
])('%s breaks a boundary', (code, fault) => {
  const file = sourceOf(`import '@rotaguard/scenario';\n${code}`);
  expect(checkImports(risk, 'packages/risk/src/a.ts', file)).toEqual([
    expect.stringMatching(new RegExp(`line 2: .*${fault}`)),
  ]);
});

test.each([
  ['packages/risk/src/a.ts', 1],
  ['apps/web/src/a.tsx', 1],
  ['packages/solver-highs/src/node/a.ts', 0],
  ['apps/cli/src/a.ts', 0],
])("in %s, a use of Node's globals makes %i faults", async (filePath, count) => {
  const eslint = new ESLint({ overrideConfig: tseslint.configs.disableTypeChecked });
  const [{ messages }] = await eslint.lintText('export const a = process.env;', { filePath });
  expect(messages.map(({ message }) => message)).toEqual(
    Array(count).fill(expect.stringContaining('process exists only in Node')),
  );
});

test('a model package may not declare a solver, nor ir a library', () => {
  expect(
    checkDependencies({
      ...risk,
      dependencies: { ...risk.dependencies, '@rotaguard/solver-highs': '*', 'glpk.js': '*' },
    }),
  ).toHaveLength(2);
  expect(
    checkDependencies({ name: '@rotaguard/ir', folder: 'packages/ir', dependencies: { zod: '*' } }),
  ).toHaveLength(1);
});

test('the API report has signatures and the types behind them, and nothing private', () => {
  const [{ report }] = apiReports([{ folder: 'packages/ir', entries: ['dist/index.d.ts'] }]);
  expect(report).toContain('export function readLp(text: string): Model;');
  expect(report).toMatch(/^interface Outcome/m);
  expect(report).not.toContain('private');
});

test('a wrong example is found, at its line', () => {
  const text =
    "Text\n\n```ts\nimport { readLp } from '@rotaguard/ir';\nreadLp(3);\n```\n\n```yaml\nversion: 7\n```\n";
  expect(checkTypeScript([{ path: 'a.md', text }])).toEqual([
    expect.stringContaining('a.md, line 5: Argument'),
  ]);
  expect(checkScenarios([{ path: 'a.md', text }])).toEqual([
    expect.stringContaining('a.md, line 8: version'),
  ]);
});

test('imports may not go round in a circle', () => {
  const files = { 'a/one.ts': ['./b/two.js', 'zod'], 'a/b/two.ts': ['../three.js'], 'a/three.ts': [] };
  const circlesOf = (imports: Record<string, string[]>) =>
    checkCircles(
      new Map(
        Object.entries(imports).map(([path, names]) => [
          path,
          sourceOf(names.map((name) => `import '${name}';`).join('')),
        ]),
      ),
    );
  expect(circlesOf(files)).toEqual([]);
  expect(circlesOf({ ...files, 'a/three.ts': ['./one.js'] })).toEqual([
    'imports go round in a circle: a/one.ts → a/b/two.ts → a/three.ts → a/one.ts',
  ]);
});
