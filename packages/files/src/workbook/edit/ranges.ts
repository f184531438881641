// What a sheet says of its ranges, before and after its cells, when rows or columns come or go.
import { areaOf, areaText, cellArea } from '../areas.js';
import { columnsOf } from '../spelling.js';
import { attributeOf, changed, type Element, elementsOf, replaceElements, tidyLists } from '../xml.js';
import { follow, type Followed, type Move } from './follow.js';
import { changeFormulasIn, filledAlong } from './references.js';
import type { Shift } from './shift.js';

const RULES = ['conditionalFormatting', 'dataValidation', 'protectedRange', 'ignoredError'];
/** Each list with its items. Inner ones come first. */
const LISTS = {
  dataValidations: 'dataValidation',
  conditionalFormattings: 'conditionalFormatting',
  protectedRanges: 'protectedRange',
  ignoredErrors: 'ignoredError',
  hyperlinks: 'hyperlink',
  sparklines: 'sparkline',
  sparklineGroup: 'sparklines',
  sparklineGroups: 'sparklineGroup',
};

/**
 * Follows a formula that stands for all the cells of a range, and is written as for the first.
 *
 * @param start The range's first line.
 * @param kept The first of its lines that is not gone.
 * @param place Its first line after the move.
 */
export function followFrom(
  formula: string,
  move: Move,
  start: number,
  kept: number,
  place: number,
): Followed {
  const { shift, tab } = move;
  const isInGroup = shift.isInGroup(kept);
  return follow(filledAlong(formula, { [shift.axis]: kept - start }), move, {
    tab,
    offset: isInGroup ? place - kept : undefined,
    isSeries: isInGroup,
  });
}

/** The widths of columns, and the frozen panes. */
export function moveHead(head: string, shift: Shift): string {
  const split = shift.axis === 'row' ? 'ySplit' : 'xSplit';
  let xml = replaceElements(head, 'sheetView', (view) => {
    const pane = elementsOf(view.inner, 'pane').at(0);
    const lines = Number(
      pane && attributeOf(pane, 'state')?.startsWith('frozen') ? (attributeOf(pane, split) ?? 0) : 0,
    );
    if (!pane || lines === 0) return view.text;
    // With no line left to freeze, its selections would name a pane that is not there.
    const frozen = (shift.span(0, lines - 1, true)?.[1] ?? 0) + 1;
    const corner = areaOf(attributeOf(pane, 'topLeftCell'));
    const line = Math.max(frozen, shift.line(shift.endsOf(corner)[0]) - Math.max(0, shift.by));
    const values = { [split]: frozen, topLeftCell: areaText(shift.withEnds(corner, line, line)) };
    return view.text.replace(pane.text, () => changed(pane, values));
  });
  if (shift.axis === 'row') return xml;
  xml = replaceElements(xml, 'cols', (list) => {
    const runs = elementsOf(list.inner, 'col').flatMap((column) => {
      const [from, to] = columnsOf(column);
      const { first, last } = shift;
      const pieces = [
        [from, Math.min(to, first - 1)],
        [Math.max(from, first), Math.min(to, last)],
        [Math.max(from, last + 1), to],
      ];
      return (from <= first && to >= last ? [[from, to]] : pieces)
        .flatMap(([left, right]) => (left > right ? [] : shift.cover({ ...cellArea(0, left), right })))
        .map(({ left, right }) => ({ left, right, column }));
    });
    const texts = runs
      .sort((a, b) => a.left - b.left)
      .filter(({ left }, at) => at === 0 || left > runs[at - 1].right)
      .map(({ left, right, column }) => changed(column, { min: left + 1, max: right + 1 }));
    return texts.length === 0 ? '' : changed(list, {}, texts.join(''));
  });
  return xml;
}

/** Rules for cells, links, filters, sparklines and page breaks. */
export function moveTail(tail: string, move: Move, textOf: (followed: Followed) => string): string {
  const { shift, tab } = move;
  let xml = RULES.reduce(
    (rest, name) => replaceElements(rest, name, (rule) => moveRule(rule, move, textOf)),
    tail,
  );
  xml = replaceElements(xml, 'sparkline', (line) => {
    const cell = areaOf(elementsOf(line.inner, 'sqref').at(0)?.inner);
    const [old] = shift.endsOf(cell);
    const copies = shift.places(old).map((place) => {
      const origin = { tab, offset: shift.isInGroup(old) ? place - old : undefined };
      const text = changeFormulasIn(line.text, (formula) => textOf(follow(formula, move, origin)));
      return replaceElements(text, 'sqref', (each) =>
        changed(each, {}, areaText(shift.withEnds(cell, place, place))),
      );
    });
    return copies.join('');
  });
  xml = replaceElements(xml, 'hyperlink', (link) =>
    changeFormulasIn(withMovedRange(link, shift), (formula) => textOf(follow(formula, move, { tab }))),
  );
  xml = replaceElements(xml, shift.axis === 'row' ? 'rowBreaks' : 'colBreaks', (list) => {
    // A break is in front of the line that it names.
    const breaks = new Map(
      elementsOf(list.inner, 'brk').flatMap((each) => {
        const line = Number(attributeOf(each, 'id'));
        const places =
          shift.size > 1 && shift.isInGroup(line)
            ? shift.places(line)
            : [line === shift.first && shift.by > 0 ? line : shift.line(line)];
        return places.filter((id) => id > 0).map((id) => [id, changed(each, { id })] as const);
      }),
    );
    const inner = [...breaks].sort((a, b) => a[0] - b[0]).map(([, text]) => text);
    const manualBreakCount = inner.filter((text) => /\sman=["'](1|true)/.test(text)).length;
    return inner.length === 0 ? '' : changed(list, { count: inner.length, manualBreakCount }, inner.join(''));
  });
  return withoutEmptyExtensions(tidyLists(moveFilters(xml, shift), LISTS));
}

export function withoutEmptyExtensions(xml: string): string {
  const kept = replaceElements(xml, 'ext', ({ text, inner, attributes }) =>
    inner.trim() === '' && attributeOf({ attributes }, 'uri') !== undefined ? '' : text,
  );
  return replaceElements(kept, 'extLst', ({ text, inner }) => (inner.trim() === '' ? '' : text));
}

function moveRule(rule: Element, move: Move, textOf: (followed: Followed) => string): string {
  const { shift } = move;
  // The newer kinds of rule have their ranges in an element.
  const stated = attributeOf(rule, 'sqref');
  const old = (stated ?? elementsOf(rule.inner, 'sqref').at(0)?.inner)?.trim().split(/\s+/).map(areaOf);
  if (!old) return rule.text;
  const kept = old.filter((area) => shift.area(area));
  const areas = kept.flatMap((area) => shift.cover(area));
  if (areas.length === 0) return '';
  const startOf = (list: typeof old): number => Math.min(...list.map((area) => shift.endsOf(area)[0]));
  const across = shift.axis === 'row' ? (['column', 'left'] as const) : (['row', 'top'] as const);
  const [before, after] = [old, kept].map((list) => Math.min(...list.map((area) => area[across[1]])));
  const firstKept = shift.isGone(startOf(kept)) ? shift.first : startOf(kept);
  const inner = changeFormulasIn(rule.inner, (formula) =>
    textOf(
      followFrom(
        filledAlong(formula, { [across[0]]: after - before }),
        move,
        startOf(old),
        firstKept,
        startOf(areas),
      ),
    ),
  );
  const sqref = areas.map(areaText).join(' ');
  return stated === undefined
    ? changed(
        rule,
        {},
        replaceElements(inner, 'sqref', (each) => changed(each, {}, sqref)),
      )
    : changed(rule, { sqref }, inner);
}

/** An element with its `ref` moved, or nothing if all those cells are gone. */
export function withMovedRange(
  element: Element,
  shift: Shift,
  inner = element.inner,
  grows?: boolean,
): string {
  const reference = attributeOf(element, 'ref');
  if (reference === undefined) return element.text;
  const area = shift.area(areaOf(reference), grows);
  return area ? changed(element, { ref: areaText(area) }, inner) : '';
}

/** The filters and the order of a sheet, or of a table. */
export function moveFilters(xml: string, shift: Shift): string {
  const filtered = replaceElements(xml, 'autoFilter', (filter) => {
    const area = areaOf(attributeOf(filter, 'ref'));
    if (shift.axis === 'row') return withMovedRange(filter, shift, filter.inner, false);
    const inner = replaceElements(filter.inner, 'filterColumn', (each) => {
      const column = area.left + Number(attributeOf(each, 'colId'));
      return shift.isGone(column)
        ? ''
        : changed(each, { colId: shift.line(column) - (shift.area(area)?.left ?? 0) });
    });
    return withMovedRange(filter, shift, inner);
  });
  return replaceElements(filtered, 'sortState', (state) => {
    const grows = shift.axis === 'row' || undefined;
    const inner = replaceElements(state.inner, 'sortCondition', (each) =>
      withMovedRange(each, shift, each.inner, grows),
    );
    return inner.trim() === '' ? '' : withMovedRange(state, shift, inner, grows);
  });
}
