/** The largest inputs that are accepted. Anything beyond is refused by name. */
export const LIMITS = {
  days: 366,
  staff: 5000,
  rooms: 5000,
  incubationDays: 28,
  shifts: 64,
  /** The shifts, and each of them with each call on top. */
  duties: 250,
  periods: 32,
  shares: 50,
  roles: 10,
  pairs: 2000,
  sequenceDays: 10,
  simulatedDays: 3660,
  enumeratedPatterns: 2_000_000,
  fileBytes: 20_000_000,
  unpackedBytes: 200_000_000,
} as const;

/** Something that a scenario asks for would be over a limit. */
export class TooLargeError extends Error {
  override readonly name = 'TooLargeError';
  readonly code?: string;
  readonly params?: Readonly<Record<string, unknown>>;
}
