import { dateOf, type Scenario } from '@rotaguard/scenario';
import { InputError } from '../errors.js';
import { LISTS } from '../scenario/fields.js';
import { readScenario } from '../scenario/read.js';
import { OTHER_SHEETS } from '../scenario/tables.js';
import { decodeText, extensionOf, type Source } from '../source.js';
import { readWorkbook } from '../workbook/read.js';
import { readRoster } from './read.js';

/** Whether a file has anything that writing a scenario's roster over it would lose, besides an earlier such roster. */
export async function holdsMoreThanARoster(given: Source, scenario: Scenario): Promise<boolean> {
  if (given.bytes.length === 0) return false;
  let hasSkipped = false as boolean;
  const source = { ...given, onWarning: () => (hasSkipped = true) };
  try {
    const extension = extensionOf(source.name);
    if (extension === '.html') return !decodeText(source).includes('<body class="report">');
    if (extension === '.ics') {
      const text = decodeText(source).replace(/\n[ \t]/g, '');
      const [first = '', last = ''] = [0, scenario.calendar.days - 1].map((day) =>
        dateOf(scenario.calendar, day),
      );
      const ids = [...text.matchAll(/^UID:(.*)$/gm)].map(([, id]) => id);
      return (
        !text.includes('//Rotaguard//') ||
        ids.some((id) => !id.endsWith('rotaguard') || id.slice(0, 10) < first || id.slice(0, 10) > last)
      );
    }
    if (extension !== '.xlsx') {
      await readRoster(source, scenario);
      return hasSkipped;
    }

    const ours = ['Settings', ...OTHER_SHEETS, ...LISTS.map(({ title }) => title)];
    const { Parts } = await import('../workbook/unpack.js');
    await readWorkbook(source);
    const parts = new Parts(source);
    const hasExtras = [...parts.bytes.keys()].some(
      (path) =>
        /comments|drawings|charts/.test(path) ||
        (/worksheets\/[^/]+$/.test(path) && /<(\w+:)?f[ >]/.test(parts.text(path))),
    );
    if (hasExtras || parts.tabs().some(({ name }) => !ours.includes(name))) return true;
    await readRoster(source, scenario);
    // Its own scenario may have been edited since.
    return JSON.stringify((await readScenario(source)).scenario) !== JSON.stringify(scenario) || hasSkipped;
  } catch (error) {
    if (error instanceof InputError) return true;
    throw error;
  }
}
