import { writeScenarioYaml } from '@rotaguard/files';
import { nameFinder } from '@rotaguard/scenario';
import { hintFor, PRESETS } from '@rotaguard/scenario/internal';
import { misuse } from '../exit.js';
import { loadScenario } from '../inputs.js';
import type { Program, SharedFlags } from '../options.js';
import { answer } from '../terminal.js';

export function addPresets(program: Program): void {
  program
    .command('presets')
    .description('print the rules that a preset stands for, with its source and what it leaves out')
    .argument('[name]', 'one preset (default: all)')
    .argument('[scenario]', 'a scenario, which is only checked: a preset is the same for any shifts')

    .action(run);
}

async function run(name: string | undefined, file: string | undefined, flags: SharedFlags): Promise<void> {
  const names = Object.keys(PRESETS);
  const chosen = name === undefined ? undefined : nameFinder(names)(name);
  if (name !== undefined && chosen === undefined)
    misuse('usage.preset', { given: name, hint: hintFor(name, names) });
  if (file !== undefined) await loadScenario(file, {});
  const presets = (chosen === undefined ? names : [names[chosen]]).map((each) => ({
    name: each,
    ...PRESETS[each],
  }));

  const pages = presets.map((preset) => {
    const notes = [
      `${preset.name}: ${preset.title}`,
      `Source: ${preset.source}`,
      'It covers:',
      ...preset.covers.map((text) => `  - ${text}`),
      'It leaves out:',
      ...preset.leavesOut.map((text) => `  - ${text}`),
    ];
    return `${notes.map((note) => `# ${note}\n`).join('')}${writeScenarioYaml({ everyone: preset.rules }).trimEnd()}`;
  });
  answer(flags, { presets }, () => pages);
}
