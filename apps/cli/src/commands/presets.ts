import { writeScenarioYaml } from '@rotaguard/files';
import { nameFinder, suggest } from '@rotaguard/scenario';
import { PRESETS } from '@rotaguard/scenario/internal';
import type { Command } from 'commander';
import { UsageError } from '../exit.js';
import { loadScenario } from '../inputs.js';
import { jsonOption } from '../options.js';
import { print, printJson } from '../terminal.js';

export function addPresets(program: Command): void {
  program
    .command('presets')
    .description('print the rules that a preset stands for, with its source and what it leaves out')
    .argument('[name]', 'one preset (default: all)')
    .argument('[scenario]', "a scenario, for the rules that depend on its shifts' times")
    .addOption(jsonOption())
    .action(run);
}

async function run(
  name: string | undefined,
  file: string | undefined,
  { json }: { readonly json?: boolean },
): Promise<void> {
  const names = Object.keys(PRESETS);
  const chosen = name === undefined ? undefined : nameFinder(names)(name);
  if (name !== undefined && chosen === undefined)
    throw new UsageError(`there is no preset "${name}"; ${suggest(name, names)}`);
  const shifts = file === undefined ? [] : (await loadScenario(file, {})).scenario.shifts;
  const presets = (chosen === undefined ? names : [names[chosen]]).map((each) => ({
    name: each,
    ...PRESETS[each],
    rules: PRESETS[each].rules(shifts),
  }));

  const pages = presets.map((preset) => {
    const notes = [
      `${preset.name}: ${preset.title}`,
      `Source: ${preset.source}`,
      'It covers:',
      ...preset.covers.map((text) => `  - ${text}`),
      'It leaves out:',
      ...preset.leavesOut.map((text) => `  - ${text}`),
      ...(file === undefined
        ? ["What `avoid` holds depends on the shifts' times. Name a scenario to see it."]
        : []),
    ];
    return `${notes.map((note) => `# ${note}\n`).join('')}${writeScenarioYaml({ everyone: preset.rules }).trimEnd()}`;
  });
  if (json) printJson({ version: 1, presets });
  else print(...pages);
}
