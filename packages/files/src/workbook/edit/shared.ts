import type { Remark } from '../../catalogue/index.js';
import { sharedStrings, startsIn1904 } from '../spelling.js';
import { Styles } from '../styles.js';
import type { Parts } from '../unpack.js';
import { changeFormulasIn } from './references.js';

/** The parts besides sheets and tables that hold formulas, by the kinds of the links to them. */
const WITH_FORMULAS = ['drawing', 'chart', 'chartEx', 'ctrlProp', 'vmlDrawing'];

/** All that the tabs of a workbook share while it is edited. */
export class Shared {
  readonly parts: Parts;
  readonly styles: Styles;
  readonly strings: readonly string[];
  readonly startsIn1904: boolean;
  readonly lost: Remark[] = [];

  constructor(parts: Parts) {
    this.parts = parts;
    this.styles = new Styles(parts);
    this.strings = sharedStrings(parts);
    this.startsIn1904 = startsIn1904(parts);
  }

  lose(...remark: Remark): void {
    if (!this.lost.some((each) => JSON.stringify(each) === JSON.stringify(remark))) this.lost.push(remark);
  }

  /** Changes the formulas of the charts, shapes and controls on a tab. */
  changeDrawnFormulas(path: string, change: (formula: string) => string): void {
    const found = new Set([path]);
    for (const from of found) for (const to of this.parts.linked(from, ...WITH_FORMULAS)) found.add(to);
    found.delete(path);
    for (const each of found) this.parts.change(each, (xml) => changeFormulasIn(xml, change));
  }
}
