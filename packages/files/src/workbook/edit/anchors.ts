// What is pinned to a sheet's cells from parts of its own, when rows or columns come or go.
import { areaOf, areaText } from '../areas.js';
import type { OpenSheet } from './open-sheet.js';
import { attributeOf, changed, elementsOf, replaceElements } from '../xml.js';
import type { Contents } from './contents.js';
import { withMovedRange } from './ranges.js';
import { isSame } from './references.js';
import type { Shift } from './shift.js';

export function moveAnchors(book: Contents, sheet: OpenSheet, shift: Shift): void {
  const { parts } = book;
  const change = (kind: string, edit: (xml: string) => string): void => {
    for (const path of parts.linked(sheet.path, kind)) parts.change(path, edit);
  };
  for (const [kind, name] of [
    ['comments', 'comment'],
    ['threadedComment', 'threadedComment'],
  ])
    change(kind, (xml) =>
      replaceElements(xml, name, (note) => {
        const text = withMovedRange(note, shift);
        if (text === '') book.lose('book.notesRemoved', { tab: sheet.name });
        return text;
      }),
    );
  change('vmlDrawing', (xml) => moveShapes(xml, shift));
  change('drawing', (xml) => moveCorners(xml, shift));
  sheet.tail = moveCorners(sheet.tail, shift);
  change('pivotTable', (xml) =>
    replaceElements(xml, 'location', (location) => {
      const area = areaOf(attributeOf(location, 'ref'));
      const [from, to] = shift.endsOf(area);
      return changed(location, {
        ref: areaText(shift.withEnds(area, shift.line(from), shift.line(from) + to - from)),
      });
    }),
  );

  for (const path of parts.linked(parts.main, 'pivotCacheDefinition'))
    parts.change(path, (xml) =>
      replaceElements(xml, 'worksheetSource', (source) => {
        if (!isSame(attributeOf(source, 'sheet'), sheet.name) || attributeOf(source, 'id') !== undefined)
          return source.text;
        const text = withMovedRange(source, shift);
        if (text === '') book.lose('book.brokenRange', { tab: sheet.name });
        return text || source.text;
      }),
    );
}

/** Pictures, charts and controls. Only those that are set to do so change their size with the cells. */
function moveCorners(xml: string, shift: Shift): string {
  const tag = shift.axis === 'row' ? 'row' : 'col';
  return ['twoCellAnchor', 'oneCellAnchor', 'anchor'].reduce(
    (rest, name) =>
      replaceElements(rest, name, (anchor) => {
        const mode = attributeOf(anchor, 'editAs') ?? (name === 'twoCellAnchor' ? 'twoCell' : 'oneCell');
        const start = Number(elementsOf(anchor.inner, tag).at(0)?.inner);
        if (mode === 'absolute' || Number.isNaN(start)) return anchor.text;
        return replaceElements(anchor.text, tag, (each) => {
          const line = Number(each.inner);
          const place =
            mode === 'twoCell' && !shift.isGone(start) ? shift.line(line) : line + shift.line(start) - start;
          return changed(each, {}, String(place));
        });
      }),
    xml,
  );
}

/** The boxes of notes, and the older kind of control. */
function moveShapes(xml: string, shift: Shift): string {
  const [tag, places] = shift.axis === 'row' ? (['Row', [2, 6]] as const) : (['Column', [0, 4]] as const);
  return replaceElements(xml, 'shape', ({ text }) => {
    const numbers = elementsOf(text, 'Anchor').at(0)?.inner.split(',').map(Number) ?? [];
    const cell = elementsOf(text, tag).at(0);
    const line = Number(cell?.inner ?? numbers.at(places[0]) ?? 0);
    if (cell && shift.isGone(line)) return '';
    for (const at of places) numbers[at] = Math.max(0, numbers[at] + shift.line(line) - line);
    const moved = replaceElements(text, tag, (each) => changed(each, {}, String(shift.line(line))));
    return replaceElements(moved, 'Anchor', (each) => changed(each, {}, numbers.join(', ')));
  });
}
