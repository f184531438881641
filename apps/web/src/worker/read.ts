import { type Dates, scenarioOf, type Ward, type WardScenario } from '@rotaguard/ward';

let last: { readonly key: string; readonly read: WardScenario } | undefined;

/** Some dates of a ward as the packages take them. Throws `ScenarioError` or `WardError`. */
export function read(ward: Ward, span: Dates): WardScenario {
  const key = [ward.id, ward.changes.length, ward.changes.at(-1)?.id, span.from, span.until].join();
  if (last?.key !== key) last = { key, read: scenarioOf(ward, span) };
  return last.read;
}
