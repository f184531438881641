import type { ScenarioInput } from '@rotaguard/scenario';
import { Document, isScalar, visit } from 'yaml';
import { writeWorkbook } from '../workbook/write.js';
import { sheetsOf } from './sheets.js';

export function writeScenarioYaml(input: ScenarioInput): string {
  const document = new Document(input, { aliasDuplicateObjects: false });
  visit(document, {
    Seq(_, list) {
      list.flow = list.items.every(isScalar);
    },
  });
  return document.toString({ lineWidth: 110, flowCollectionPadding: false });
}

export function writeScenarioWorkbook(input: ScenarioInput): Promise<Uint8Array> {
  return writeWorkbook(sheetsOf(input));
}
