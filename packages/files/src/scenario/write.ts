import type { ScenarioInput } from '@rotaguard/scenario';
import { withoutNoDisease } from '@rotaguard/scenario/internal';
import { Document, isScalar, isSeq, visit } from 'yaml';
import { writeWorkbook } from '../workbook/write.js';
import { sheetsOf } from './sheets.js';

export function writeScenarioYaml(input: Partial<ScenarioInput>): string {
  const document = new Document(withoutNoDisease(input), { aliasDuplicateObjects: false });
  visit(document, {
    Seq(_, list) {
      list.flow = list.items.every(isScalar);
    },
    // A short entry of a list reads best on one line.
    Map(key, map) {
      const isPlain = (value: unknown): boolean =>
        isScalar(value) || (isSeq(value) && value.items.every(isScalar));
      map.flow =
        typeof key === 'number' &&
        map.items.every(({ value }) => isPlain(value)) &&
        JSON.stringify(map).length < 150;
    },
  });
  return document.toString({ lineWidth: 0, flowCollectionPadding: false });
}

export function writeScenarioWorkbook(input: ScenarioInput): Promise<Uint8Array> {
  return writeWorkbook(sheetsOf(input));
}
