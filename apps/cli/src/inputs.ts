import { basename } from 'node:path';
import { readRoster, readScenario, type ScenarioFile } from '@rotaguard/files';
import type { Policy, Scenario } from '@rotaguard/scenario';
import { readSource } from './disk.js';
import { noteWarnings } from './terminal.js';

export async function loadScenario(
  name: string,
  { staff }: { readonly staff?: string },
): Promise<ScenarioFile> {
  const file = await readScenario(
    await readSource(name),
    staff === undefined ? undefined : await readSource(staff),
  );
  noteWarnings(file.warnings());
  return file;
}

export async function loadRoster(
  name: string,
  scenario: Scenario,
): Promise<Required<Policy> & { readonly name: string }> {
  return { ...(await readRoster(await readSource(name), scenario)), name: basename(name) };
}
