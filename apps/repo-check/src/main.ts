// Run from the repository's root, after a build. With --write, it brings the generated files up to date instead.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { scenarioJsonSchema } from '@rotaguard/scenario';
import { Project } from 'ts-morph';
import { apiReport } from './api.js';
import { checkDependencies, checkImports } from './boundaries.js';
import { checkCircles } from './circles.js';
import { checkScenarios, checkTypeScript } from './examples.js';
import { readManifest, readWorkspaces, SCOPE } from './workspace.js';

const workspaces = readWorkspaces();
const sources = new Project({ compilerOptions: { noResolve: true, noLib: true, types: [] } });

function checkGenerated(path: string, content: string): string[] {
  if (process.argv.includes('--write')) writeFileSync(path, content);
  return existsSync(path) && readFileSync(path, 'utf8') === content
    ? []
    : [`${path} is out of date. If the change is meant, run "npm run api" and commit it.`];
}

/** The command is bundled with the packages, so the root package must declare their libraries, but for two solvers. */
function checkRootDependencies(): string[] {
  const bundled = new Set(workspaces.filter(({ folder }) => folder === 'apps/cli'));
  const needed = new Map<string, string>();
  for (const { name, dependencies = {} } of bundled) {
    for (const [dependency, version] of Object.entries(dependencies)) {
      for (const workspace of workspaces) if (workspace.name === dependency) bundled.add(workspace);
      if (!dependency.startsWith(SCOPE) && !/solver-(glpk|cpsat)/.test(name)) needed.set(dependency, version);
    }
  }
  const { dependencies = {} } = readManifest('.');
  return [...new Set([...needed.keys(), ...Object.keys(dependencies)])].flatMap((name) =>
    needed.get(name) === dependencies[name]
      ? []
      : [`package.json: the dependency ${name} should be ${needed.get(name) ?? 'absent'}`],
  );
}

const pages = ['.', 'docs', ...workspaces.map(({ folder }) => folder)]
  .flatMap((folder) =>
    readdirSync(folder).flatMap((name) => (name.endsWith('.md') ? [`${folder}/${name}`] : [])),
  )
  .map((path) => ({ path, text: readFileSync(path, 'utf8') }));

const faults = [
  ...workspaces.flatMap(checkDependencies),
  ...workspaces.flatMap((workspace) => {
    const files = sources
      .addSourceFilesAtPaths(`${workspace.folder}/src/**/*.{ts,tsx}`)
      .map((file) => ({ file, path: relative('.', file.getFilePath()).replaceAll('\\', '/') }));
    const specifiers = files.map(
      ({ file, path }) =>
        [path, file.getImportStringLiterals().map((each) => each.getLiteralText())] as const,
    );
    return [
      ...files.flatMap(({ file, path }) => checkImports(workspace, path, file)),
      ...checkCircles(new Map(specifiers)),
    ];
  }),
  ...checkRootDependencies(),
  ...workspaces
    .filter(({ folder }) => folder.startsWith('packages/'))
    .flatMap(({ folder }) => {
      const entries = new Set(JSON.stringify(readManifest(folder)).match(/dist\/[\w/]+\.d\.ts/g));
      // What only other packages use is no public API.
      entries.delete('dist/internal.d.ts');
      return entries.size === 0 ? [] : checkGenerated(`${folder}/api.txt`, apiReport([...entries], folder));
    }),
  ...checkGenerated('docs/scenario.schema.json', `${JSON.stringify(scenarioJsonSchema(), undefined, 2)}\n`),
  ...checkTypeScript(pages),
  ...checkScenarios(pages),
];

console.log(
  faults.length === 0
    ? `repo-check: ${workspaces.length} workspaces and ${pages.length} pages are in order.`
    : faults.join('\n'),
);
process.exitCode = faults.length === 0 ? 0 : 1;
