// The example ward with February planned, made once for all the tests of a file.
import { importScenario, readRoster } from '@rotaguard/files';
import { plan } from '@rotaguard/planner';
import { loadHighs } from '@rotaguard/solver-highs';
import { apply, keepRoster, periodAt, requestOf, wardFrom, writeWard } from '@rotaguard/ward';
import { exampleSource } from '../../../test/scenarios.js';
import { withCourse } from '../src/ward/new-ward.js';
import { page, settled, upload } from './page.js';

async function planned(): Promise<string> {
  const source = exampleSource('linden-ward.xlsx');
  const { input, scenario } = await importScenario([source]);
  const ward = wardFrom(
    withCourse({ ...input, title: 'Linden ward' }, 'covid-19'),
    await readRoster(source, scenario),
  );
  const request = requestOf(ward, 'plan', periodAt(ward, '2027-02-01'), '2026-12-24');
  const result = await plan(request.scenario, { solver: await loadHighs() });
  if (!result.roster) throw new Error(result.reason);
  return writeWard(apply(ward, keepRoster(ward, request, result)));
}

let text: Promise<string> | undefined;

export async function openTwoMonths() {
  await upload('Choose a file', 'linden.ward.json', await (text ??= planned()));
  await page.getByRole('grid').waitFor();
  await settled();
}
