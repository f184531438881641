import type { Voice } from '@rotaguard/scenario/internal';

export type Texts<Key extends string> = Record<Key, string>;
export type Numbers<Key extends string> = Record<Key, number>;
/** What the file has at the place of a message. */
export type Given = Texts<'given'>;

export type ShiftKind = Readonly<{ booked?: boolean; onCall?: boolean }>;
export const kindText = ({ booked, onCall }: ShiftKind): string =>
  booked ? ', which is only ever booked' : onCall ? ', which is on-call from home' : '';

export const ward = ({ isPage }: Voice): string => (isPage ? 'ward' : 'scenario');
export const period = ({ isPage }: Voice): string => (isPage ? 'period' : 'horizon');
