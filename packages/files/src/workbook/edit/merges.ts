import type { Area } from '../../table.js';
import { areaOf, areaText, isOneCell } from '../areas.js';
import { attributeOf, elementsOf, replaceElements } from '../xml.js';

/** What the format puts between a sheet's cells and its merges (ECMA-376 part 1, 18.3.1.99). */
const BEFORE = [
  'sheetCalcPr',
  'sheetProtection',
  'protectedRanges',
  'scenarios',
  'autoFilter',
  'sortState',
  'dataConsolidate',
  'customSheetViews',
];

export function mergesIn(xml: string): Area[] {
  return elementsOf(xml, 'mergeCell').map((merge) => areaOf(attributeOf(merge, 'ref')));
}

/** What follows a sheet's cells, with other merges. A single cell is none. */
export function withMerges(tail: string, areas: readonly Area[], prefix: string): string {
  const merges = areas
    .filter((area) => !isOneCell(area))
    .map((area) => `<${prefix}mergeCell ref="${areaText(area)}"/>`);
  const rest = replaceElements(tail, 'mergeCells', () => '');
  if (merges.length === 0) return rest;
  const at = BEFORE.reduce((end, name) => {
    const text = elementsOf(rest.slice(end), name).at(0)?.text;
    return text && rest.slice(end).trimStart().startsWith(text) ? rest.indexOf(text, end) + text.length : end;
  }, 0);
  return `${rest.slice(0, at)}<${prefix}mergeCells count="${merges.length}">${merges.join('')}</${prefix}mergeCells>${rest.slice(at)}`;
}
