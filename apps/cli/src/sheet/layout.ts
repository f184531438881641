// The layout that --layout and --code give.
import {
  isWardFile,
  type Layout,
  overlaid,
  readLayout,
  readWardFile,
  sheetOf,
} from '@rotaguard/files/internal';
import { readSource } from '../disk.js';
import { refuseFile } from '../exit.js';
import type { Pairs } from './values.js';

export interface LayoutFlags {
  readonly encoding?: string;
  readonly layout?: string;
  readonly code?: Pairs<string>;
}

/** A pipe can be read only once, though a command may read several sheets by it. */
const layouts = new Map<string, Promise<Layout>>();

async function layoutFrom(name: string, encoding: string | undefined): Promise<Layout> {
  const source = { ...(await readSource(name)), encoding };
  if (!isWardFile(source)) return readLayout(source);
  const { layout } = sheetOf(readWardFile(source)) ?? refuseFile(name, 'ward.noLayout');
  return overlaid({ ...layout, tab: undefined });
}

export async function layoutOf({ layout: name, code, encoding }: LayoutFlags): Promise<Layout | undefined> {
  if (name === undefined && !code) return undefined;
  if (name !== undefined && !layouts.has(name)) layouts.set(name, layoutFrom(name, encoding));
  return overlaid(await layouts.get(name ?? ''), { codes: Object.fromEntries(code ?? []) });
}
