import { posix } from 'node:path';

/**
 * The circles among some files' imports, types included.
 *
 * @param specifiers For each file's path, what it imports.
 */
export function checkCircles(specifiers: ReadonlyMap<string, readonly string[]>): string[] {
  const faults: string[] = [];
  const done = new Set<string>();
  function visit(trail: readonly string[], path: string): void {
    if (trail.includes(path))
      faults.push(`imports go round in a circle: ${[...trail.slice(trail.indexOf(path)), path].join(' → ')}`);
    if (trail.includes(path) || done.has(path)) return;
    for (const specifier of specifiers.get(path)?.filter((each) => each.startsWith('.')) ?? []) {
      const stem = posix.join(posix.dirname(path), specifier).replace(/\.js$/, '');
      visit([...trail, path], specifiers.has(`${stem}.tsx`) ? `${stem}.tsx` : `${stem}.ts`);
    }
    done.add(path);
  }
  for (const path of specifiers.keys()) visit([], path);
  return faults;
}
