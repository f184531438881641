import type * as Report from '@rotaguard/report';

/** The report package and a DOM to draw in. Both are slow to load, so only a command that draws loads them. */
export async function loadReport(): Promise<{ report: typeof Report; drawing: Report.Drawing }> {
  const [report, { parseHTML }] = await Promise.all([import('@rotaguard/report'), import('linkedom')]);
  return { report, drawing: { document: parseHTML('<!doctype html><html></html>').document } };
}
