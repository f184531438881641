import { basename } from 'node:path';
import { readRoster, readScenario, type RosterFile, type ScenarioFile } from '@rotaguard/files';
import type { Scenario } from '@rotaguard/scenario';
import { readSource } from './disk.js';

export async function loadScenario(name: string): Promise<ScenarioFile> {
  return readScenario(await readSource(name));
}

export async function loadRoster(
  name: string,
  scenario: Scenario,
): Promise<RosterFile & { readonly name: string }> {
  return { ...(await readRoster(await readSource(name), scenario)), name: basename(name) };
}
