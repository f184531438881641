import { range } from './calendar.js';
import { LIMITS } from './limits.js';

/** A lognormal incubation period: μ is the logarithm of the median, and σ that of the dispersion. */
export interface Lognormal {
  readonly median: number;
  readonly dispersion: number;
}

/** Published incubation periods. They say nothing about the risks. */
export const INCUBATION_PRESETS: Readonly<Record<string, Lognormal & { readonly source: string }>> = {
  'covid-19': { median: Math.exp(1.621), dispersion: Math.exp(0.418), source: 'Lauer et al. 2020' },
  sars: { median: 4.0, dispersion: 1.81, source: 'Lessler et al. 2009' },
  'influenza-a': { median: 1.4, dispersion: 1.51, source: 'Lessler et al. 2009' },
};

/** The chance of 1, 2, ... days: the period rounded to the nearest day, with each tail put on the day at its end. */
export function chancesByDay({ median, dispersion }: Lognormal): number[] {
  const upTo = (days: number): number => {
    if (days === 0 || days === LIMITS.incubationDays) return Math.sign(days);
    return dispersion === 1
      ? Number(days + 0.5 > median)
      : normalCdf(Math.log((days + 0.5) / median) / Math.log(dispersion));
  };
  return range(LIMITS.incubationDays).map((day) => Math.max(0, upTo(day + 1) - upTo(day)));
}

/** By the Taylor series of the integral, whose terms all have one sign. */
function normalCdf(z: number): number {
  if (Math.abs(z) > 8) return z > 0 ? 1 : 0;
  let total = 0;
  for (let term = z, odd = 3; total + term !== total; odd += 2) {
    total += term;
    term *= (z * z) / odd;
  }
  return 0.5 + (total * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI);
}
