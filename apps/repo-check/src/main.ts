// Run from the repository's root, after a build. With --write, it brings the generated files up to date instead.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { scenarioJsonSchema } from '@rotaguard/scenario';
import { wardJsonSchema } from '@rotaguard/ward';
import { Project } from 'ts-morph';
import { apiReports } from './api.js';
import { checkDependencies, checkImports } from './boundaries.js';
import { checkCircles } from './circles.js';
import { checkScenarios, checkTypeScript } from './examples.js';
import { readManifest, readWorkspaces, SCOPE, type Workspace } from './workspace.js';

const workspaces = readWorkspaces();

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

function checkSources(workspace: Workspace): string[] {
  const project = new Project({ compilerOptions: { noLib: true, noResolve: true, types: [] } });
  const files = project
    .addSourceFilesAtPaths(`${workspace.folder}/src/**/*.{ts,tsx}`)
    .map((file) => [relative('.', file.getFilePath()).replaceAll('\\', '/'), file] as const);
  const faults = files.flatMap(([path, file]) => checkImports(workspace, path, file));
  return [...faults, ...checkCircles(new Map(files))];
}

const packages = workspaces.flatMap(({ folder }) => {
  const entries = new Set(JSON.stringify(readManifest(folder)).match(/dist\/[\w/]+\.d\.ts/g));
  // What only other packages use is no public API.
  entries.delete('dist/internal.d.ts');
  return folder.startsWith('packages/') && entries.size > 0 ? [{ folder, entries: [...entries] }] : [];
});

const pages = ['.', 'docs', ...workspaces.map(({ folder }) => folder)]
  .flatMap((folder) =>
    readdirSync(folder).flatMap((name) => (name.endsWith('.md') ? [`${folder}/${name}`] : [])),
  )
  .map((path) => ({ path, text: readFileSync(path, 'utf8') }));

const faults = [
  ...workspaces.flatMap(checkDependencies),
  ...workspaces.flatMap(checkSources),
  ...checkRootDependencies(),
  ...apiReports(packages).flatMap(({ folder, report }) => checkGenerated(`${folder}/api.txt`, report)),
  ...checkGenerated('docs/scenario.schema.json', `${JSON.stringify(scenarioJsonSchema(), undefined, 2)}\n`),
  ...checkGenerated('docs/ward.schema.json', `${JSON.stringify(wardJsonSchema(), undefined, 2)}\n`),
  ...checkTypeScript(pages),
  ...checkScenarios(pages),
];

console.log(
  faults.length === 0
    ? `repo-check: ${workspaces.length} workspaces and ${pages.length} pages are in order.`
    : faults.join('\n'),
);
process.exitCode = faults.length === 0 ? 0 : 1;
