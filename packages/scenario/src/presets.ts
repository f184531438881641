import type { ContractInput } from './input/schema.js';

/** A body of law, as ordinary rules. */
export interface Preset {
  readonly title: string;
  readonly source: string;
  /** How each part of the source is read. */
  readonly covers: readonly string[];
  readonly leavesOut: readonly string[];
  readonly rules: Pick<ContractInput, 'minRestHours' | 'maxShiftHours' | 'weeklyRestHours' | 'limits'>;
}

export const PRESETS: Readonly<Record<string, Preset>> = {
  'eu-working-time': {
    title: 'EU Working Time Directive',
    source:
      'Directive 2003/88/EC, Articles 3, 5 and 6 (Official Journal L 299, 18 November 2003, pages 9 to 19)',
    covers: [
      'Daily rest (Article 3): 11 hours in each 24, so 11 between two shifts, and no shift of over 13.',
      'Weekly rest (Article 5): one unbroken rest of 35 hours in every seven days.',
      'Weekly hours (Article 6): at most 48 in each week.',
    ],
    leavesOut: [
      'Averaging (Article 16). The Directive lets weekly hours be averaged over four months and weekly rest over 14 days, so these rules are stricter.',
      'Fixed weeks. The Court of Justice lets the rest fall anywhere in each of them (C-306/16), which allows up to twelve days between two rests. These rules allow six, of which the last may be a night.',
      'The hour by which one night a year is longer, as far as the longest shift goes. It does count for rest and for weekly hours.',
      'Breaks (Article 4), annual leave (Article 7) and the length of night work (Article 8).',
      'The derogations for hospitals (Article 17) and the opt-out (Article 22).',
      "Working time that a shift's hours do not count, such as being called in, overtime and other jobs. A call that is held at the hospital is working time, so enter it as a shift.",
      'National law and collective agreements, which are often stricter.',
    ],
    rules: {
      minRestHours: 11,
      maxShiftHours: 13,
      weeklyRestHours: 35,
      limits: [{ count: 'hours', per: 'week', max: 48 }],
    },
  },
};
