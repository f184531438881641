import type { Path, Problem } from '../notices.js';

/** A scenario is malformed. It lists every problem found. */
export class ScenarioError extends Error {
  override readonly name = 'ScenarioError';
  readonly problems: readonly Problem[];

  constructor(problems: readonly Problem[]) {
    super(problems.map(({ path, message }) => `${describePath(path)}: ${message}`).join('\n'));
    this.problems = problems;
  }
}

/** "staff[2].leave". */
export function describePath(path: Path): string {
  const steps = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`));
  return steps.join('').slice(1) || 'the scenario';
}
