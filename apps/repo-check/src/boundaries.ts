import { builtinModules } from 'node:module';
import { posix } from 'node:path';
import type { SourceFile } from 'ts-morph';
import { SCOPE, type Workspace } from './workspace.js';

/** What each package may depend on among the others. Apps may use any package. */
const MAY_USE: Partial<Record<string, readonly string[]>> = {
  ir: [],
  'solver-highs': ['ir'],
  'solver-glpk': ['ir'],
  'solver-cpsat': ['ir'],
  'solver-conformance': ['ir'],
  scenario: [],
  ward: ['scenario'],
  risk: ['scenario'],
  search: ['ir', 'scenario', 'risk'],
  patterns: ['ir', 'scenario', 'risk', 'search'],
  teams: ['ir', 'scenario', 'risk', 'search'],
  outbreak: ['ir', 'scenario', 'risk', 'search'],
  planner: ['ir', 'scenario', 'risk', 'search', 'patterns', 'teams', 'outbreak'],
  files: ['scenario', 'ward'],
  report: ['ir', 'scenario', 'risk', 'planner'],
};

/** Each solver belongs to one adapter, which depends on no other library. */
const SOLVERS: Partial<Record<string, string>> = {
  'solver-highs': 'highs',
  'solver-glpk': 'glpk.js',
  'solver-cpsat': 'or-tools-wasm',
};

export function checkDependencies({ name, folder, dependencies = {} }: Workspace): string[] {
  const short = name.slice(SCOPE.length);
  const isApp = folder.startsWith('apps/');
  if (!isApp && !MAY_USE[short]) return [`${folder}: this package has no entry in repo-check's boundaries`];
  const isAllowed = (dependency: string): boolean => {
    if (dependency.startsWith(SCOPE))
      return (isApp ? Object.keys(MAY_USE) : (MAY_USE[short] ?? [])).includes(dependency.slice(SCOPE.length));
    if (short === 'ir' || SOLVERS[short]) return dependency === SOLVERS[short];
    return !Object.values(SOLVERS).includes(dependency);
  };
  return Object.keys(dependencies).flatMap((dependency) =>
    isAllowed(dependency) ? [] : [`${folder}/package.json: ${short} may not depend on ${dependency}`],
  );
}

/** @param path The file's path from the repository's root. */
export function checkImports(
  { folder, dependencies = {} }: Workspace,
  path: string,
  file: SourceFile,
): string[] {
  const mayUseNode =
    (folder.startsWith('apps/') && folder !== 'apps/web') || path.startsWith(`${folder}/src/node/`);
  return file.getImportStringLiterals().flatMap((literal) => {
    const [name, line] = [literal.getLiteralText(), literal.getStartLineNumber()];
    const fault = faultOf(name);
    return fault ? [`${path}, line ${line}: "${name}" ${fault}`] : [];
  });

  function faultOf(specifier: string): string | undefined {
    if (specifier.startsWith('node:') || builtinModules.includes(specifier))
      return mayUseNode ? undefined : 'exists only in Node';
    // An alias that the app's bundler resolves.
    if (specifier.startsWith('#')) return undefined;
    if (!specifier.startsWith('.')) {
      const library = /^(@[^/]+\/)?[^/?]+/.exec(specifier)?.[0] ?? '';
      return library in dependencies ? undefined : 'is not among the dependencies in package.json';
    }
    const target = posix.join(posix.dirname(path), specifier);
    if (!target.startsWith(`${folder}/`) && !target.startsWith('examples/'))
      return 'reaches into another package';
    return target.startsWith(`${folder}/src/node/`) && !mayUseNode ? 'is for Node only' : undefined;
  }
}
