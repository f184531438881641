import type { Source } from '@rotaguard/files';
import { parseScenario, type Scenario } from '@rotaguard/scenario';
import currentRoster from '../../../examples/clinic-current.csv?raw';
import clinic from '../../../examples/clinic.yaml?raw';
import ward from '../../../examples/ward.yaml?raw';
import { toNamed, type Work } from './work.js';
import { helper } from './worker/client.js';

const sourceOf = (name: string, text: string): Source => ({ name, bytes: new TextEncoder().encode(text) });

export async function openScenario(source: Source): Promise<Work> {
  const work: Work = { version: 1, input: await helper.call('readScenario', source), pins: [] };
  // A workbook that Rotaguard wrote has its roster too.
  return /\.xlsx$/i.test(source.name)
    ? openRoster(work, parseScenario(work.input), source).catch(() => work)
    : work;
}

export async function openStaffList(work: Work, source: Source): Promise<Work> {
  return {
    ...work,
    verdict: undefined,
    input: await helper.call('readScenario', sourceOf('The scenario', JSON.stringify(work.input)), source),
  };
}

/** The user's own roster becomes the one to compare with, and the one on show. */
export async function openRoster({ input }: Work, scenario: Scenario, source: Source): Promise<Work> {
  const current = toNamed(scenario, await helper.call('readRoster', source, scenario));
  return { version: 1, input, current, roster: current, pins: [] };
}

export async function openExample(name: 'clinic' | 'ward'): Promise<Work> {
  const work = await openScenario(sourceOf(`${name}.yaml`, { clinic, ward }[name]));
  return name === 'ward'
    ? work
    : openRoster(work, parseScenario(work.input), sourceOf('clinic-current.csv', currentRoster));
}
