import { MINUTES_A_DAY } from '../calendar.js';
import { LIMITS } from '../limits.js';
import type { Frame } from '../frame.js';
import { foldName } from '../words.js';
import type { Resolver } from './resolver.js';
import type { ScenarioInput } from './schema.js';
import { OFF } from '../roster.js';

const HOURS_A_DAY = 8;

/** Whether a shift is a night, if it does not say. */
export const isNightByName = (name: string | number): boolean => foldName(String(name)).startsWith('night');

/** Without `shifts` there is one, "work". A shift that names no periods is a period of its own. */
export function resolveShifts(input: ScenarioInput, resolver: Resolver): Pick<Frame, 'shifts' | 'periods'> {
  const entries = input.shifts ?? [{ name: 'work' }];
  const workRisk = resolver.risk(['disease', 'risk', 'work'], input.disease.risk.work);
  resolver.names('shifts', entries, LIMITS.shifts);

  const periods: string[] = [];
  function bitOf(name: string): number {
    const known = periods.findIndex((period) => foldName(period) === foldName(name));
    return 1 << (known >= 0 ? known : periods.push(name) - 1);
  }

  const shifts = entries.map(
    ({ name, risk, worth = 1, hours, periods: covered = [name], night, ...times }, index) => {
      if (foldName(String(name)) === OFF) resolver.complain(['shifts', index, 'name'], 'shift.isOff');
      const [start, until] = [times.start, times.end].map(minutesOf);
      if (start === undefined && until !== undefined)
        resolver.complain(['shifts', index, 'end'], 'shift.needsStart');
      const end =
        start === undefined || until === undefined ? undefined : until + (until > start ? 0 : MINUTES_A_DAY);
      return {
        name: String(name),
        risk: risk === undefined ? workRisk : resolver.risk(['shifts', index, 'risk'], risk),
        worth,
        hours: hours ?? (end === undefined ? HOURS_A_DAY * worth : (end - (start ?? 0)) / 60),
        periods: covered.reduce<number>((bits, period) => bits | bitOf(String(period)), 0),
        night: night ?? isNightByName(name),
        start,
        end,
      };
    },
  );
  if (periods.length > LIMITS.periods) {
    resolver.complain(['shifts'], 'value.tooMany', {
      count: periods.length,
      most: LIMITS.periods,
      of: 'periods',
    });
  }
  return { shifts, periods };
}

function minutesOf(time: string | undefined): number | undefined {
  return time?.split(':').reduce((total, part) => 60 * total + Number(part), 0);
}
