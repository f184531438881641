import { changeNames } from './names.js';
import type { OpenSheet } from './open-sheet.js';
import { Shared } from './shared.js';

/** A workbook that is being edited, with its sheets. */
export class Contents<Sheet extends OpenSheet = OpenSheet> extends Shared {
  readonly sheets: Sheet[] = [];

  /** Changes the formulas of the tabs that hold only a chart. */
  changeChartTabs(change: (formula: string) => string): void {
    for (const path of this.parts.linked(this.parts.main, 'chartsheet'))
      this.changeDrawnFormulas(path, change);
  }

  /** Changes every formula in the workbook, in a way that keeps its result. */
  changeFormulas(change: (formula: string) => string): void {
    for (const sheet of this.sheets) sheet.changeFormulas(change);
    this.changeChartTabs(change);
    changeNames(this.parts, ({ formula }) => change(formula));
  }
}
