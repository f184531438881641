import { parseScenario, type Scenario, ScenarioError, type ScenarioInput } from '@rotaguard/scenario';

let last: { readonly key: string; readonly frame: Scenario | undefined } | undefined;

/**
 * The scenario without its rules: the days, shifts, head counts, names and tests that it takes to draw a roster. It is
 * quick to make, so an edit shows at once while a worker checks the rules. It is missing if even those are not valid.
 */
export function frameOf(input: ScenarioInput): Scenario | undefined {
  const { title, horizon, disease, testing, testDays, codes } = input;
  const anyone = { skills: undefined, roles: undefined };
  const bare: ScenarioInput = {
    version: 1,
    ...{ title, horizon, disease, testing, testDays, codes },
    shifts: input.shifts?.map((shift) => ({ ...shift, notFollowedBy: undefined })),
    rooms: input.rooms.map((room) => ({
      ...room,
      ...anyone,
      demand: room.demand?.map((entry) => ({ ...entry, ...anyone })),
    })),
    staff: input.staff.map(({ name, testDays: own }) => ({ name, testDays: own })),
  };
  const key = JSON.stringify(bare);
  if (last?.key !== key) last = { key, frame: parsed(bare) };
  return last.frame;
}

function parsed(input: ScenarioInput): Scenario | undefined {
  try {
    return parseScenario(input);
  } catch (error) {
    if (error instanceof ScenarioError) return undefined;
    throw error;
  }
}
