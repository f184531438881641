import { posix } from 'node:path';
import type { SourceFile } from 'ts-morph';

/** The circles among the imports of some files, which are given by their paths. Types count too. */
export function checkCircles(files: ReadonlyMap<string, SourceFile>): string[] {
  const faults: string[] = [];
  const done = new Set<string>();
  function visit(trail: readonly string[], path: string): void {
    if (trail.includes(path))
      faults.push(`imports go round in a circle: ${[...trail.slice(trail.indexOf(path)), path].join(' → ')}`);
    if (trail.includes(path) || done.has(path)) return;
    for (const literal of files.get(path)?.getImportStringLiterals() ?? []) {
      if (!literal.getLiteralText().startsWith('.')) continue;
      const stem = posix.join(posix.dirname(path), literal.getLiteralText()).replace(/\.js$/, '');
      visit([...trail, path], files.has(`${stem}.tsx`) ? `${stem}.tsx` : `${stem}.ts`);
    }
    done.add(path);
  }
  for (const path of files.keys()) visit([], path);
  return faults;
}
