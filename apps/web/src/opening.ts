import type { Source } from '@rotaguard/files';
import { parseScenario, type Scenario } from '@rotaguard/scenario';
import currentRoster from '../../../examples/clinic-current.csv?raw';
import clinic from '../../../examples/clinic.yaml?raw';
import ward from '../../../examples/ward.yaml?raw';
import { toNamed, type Work } from './work.js';
import { helper } from './worker/client.js';

const sourceOf = (name: string, text: string): Source => ({ name, bytes: new TextEncoder().encode(text) });

export async function openScenario(source: Source): Promise<Work> {
  const work: Work = { version: 1, ...(await helper.call('readScenario', source)), pins: [] };
  // A workbook that Rotaguard wrote has its roster too.
  return /\.xlsx$/i.test(source.name)
    ? openRoster(work, parseScenario(work.input), source).then(
        (opened) => ({ ...opened, notes: [...(work.notes ?? []), ...(opened.notes ?? [])] }),
        () => work,
      )
    : work;
}

export async function openStaffList(work: Work, source: Source): Promise<Work> {
  const { input, notes } = await helper.call(
    'readScenario',
    sourceOf('The scenario', JSON.stringify(work.input)),
    source,
  );
  return { ...work, verdict: undefined, input, notes };
}

/** The user's own roster becomes the one to compare with, and the one on show. */
export async function openRoster(
  { input, calendarId }: Work,
  scenario: Scenario,
  source: Source,
): Promise<Work> {
  const { policy, notes } = await helper.call('readRoster', source, scenario);
  const current = toNamed(scenario, policy);
  return { version: 1, input, current, roster: current, pins: [], notes, calendarId };
}

export async function openExample(name: 'clinic' | 'ward'): Promise<Work> {
  const work = await openScenario(sourceOf(`${name}.yaml`, { clinic, ward }[name]));
  return name === 'ward'
    ? work
    : openRoster(work, parseScenario(work.input), sourceOf('clinic-current.csv', currentRoster));
}
