import { range } from './calendar.js';
import { tooSoonAfter } from './clock.js';
import type { ContractInput } from './input/schema.js';
import type { Shift } from './frame.js';

/** A body of law, as ordinary rules. */
export interface Preset {
  readonly title: string;
  readonly source: string;
  /** How each part of the source is read. */
  readonly covers: readonly string[];
  readonly leavesOut: readonly string[];
  /** Some of its rules depend on the times of the shifts. */
  rules(shifts: readonly Shift[]): Pick<ContractInput, 'minRestHours' | 'limits' | 'runs' | 'avoid'>;
}

export const PRESETS: Readonly<Record<string, Preset>> = {
  'eu-working-time': {
    title: 'EU Working Time Directive',
    source:
      'Directive 2003/88/EC, Articles 3, 5 and 6 (Official Journal L 299, 18 November 2003, pages 9 to 19)',
    covers: [
      'Daily rest (Article 3): 11 hours between two shifts.',
      'Weekly rest (Article 5): at most 6 days of work running, and 35 hours between the shifts either side of days off.',
      'Weekly hours (Article 6): at most 48 from each Monday to Sunday.',
    ],
    leavesOut: [
      'Averaging (Article 16). The Directive lets weekly hours be averaged over four months and weekly rest over 14 days, so these rules are stricter.',
      'Breaks (Article 4), annual leave (Article 7) and the length of night work (Article 8).',
      'The derogations for hospitals (Article 17) and the opt-out (Article 22).',
      "Working time that a shift's hours do not count, such as time on call, overtime and other jobs.",
      'National law and collective agreements, which are often stricter.',
    ],
    rules: (shifts) => ({
      minRestHours: 11,
      runs: [{ of: 'work', max: 6 }],
      limits: [{ count: 'hours', per: 'week', max: 48 }],
      avoid: shifts.flatMap((first) =>
        tooSoonAfter(shifts, first, 35)
          .slice(1)
          .flatMap((duties, daysOff) =>
            duties.map((duty) => ({
              sequence: [first.name, ...range(daysOff + 1).map(() => 'off'), shifts[duty - 1].name],
            })),
          ),
      ),
    }),
  },
};
