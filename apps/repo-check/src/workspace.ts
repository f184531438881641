import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export interface Manifest {
  readonly name: string;
  readonly dependencies?: Readonly<Record<string, string>>;
}

export interface Workspace extends Manifest {
  /** From the repository's root, such as `packages/ir`. */
  readonly folder: string;
}

export const SCOPE = '@rotaguard/';

export function readManifest(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8')) as Manifest;
}

export function readWorkspaces(): Workspace[] {
  return ['packages', 'apps'].flatMap((parent) =>
    readdirSync(parent).map((name) => ({ ...readManifest(join(parent, name)), folder: `${parent}/${name}` })),
  );
}
