import type * as Report from '@rotaguard/report';

/** A format that draws. The report package and a DOM to draw in are slow to load, so only it loads them. */
export function drawn<Result>(
  draw: (report: typeof Report, drawing: Report.Drawing, result: Result) => string | Promise<string>,
): (result: Result) => Promise<string> {
  return async (result) => {
    const [report, { parseHTML }] = await Promise.all([import('@rotaguard/report'), import('linkedom')]);
    return draw(report, { document: parseHTML('<!doctype html><html></html>').document }, result);
  };
}
