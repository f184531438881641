import { LAST_DATE } from '@rotaguard/files/internal';
import { type Dates, type Duty, type Fact, settingsOf, type Spot, type Ward } from '@rotaguard/ward';
import { namesOf, tablesOf } from '@rotaguard/ward/internal';

export const FACT_WORDS: Record<Fact['kind'], string> = {
  leave: 'paid leave',
  unpaidLeave: 'unpaid leave',
  sick: 'sick',
  positive: 'tested positive',
  ill: 'fell ill',
  wish: 'wish',
  test: 'test booked',
  declined: 'declined to cover',
  exception: 'exception',
};

export const nameOf = (ward: Ward, id: string): string => namesOf(ward).get(id) ?? id;

export const datesText = ({ from, until }: Dates): string => (from === until ? from : `${from} to ${until}`);

export function kindText(ward: Ward, { kind, shift, want, rule, offThatDay }: Fact): string {
  if (kind === 'wish') return `wish ${want ? 'for' : 'against'} ${shift ? nameOf(ward, shift) : 'work'}`;
  return FACT_WORDS[kind] + (rule ? ` to ${rule}` : '') + (offThatDay ? ', off that day' : '');
}

export const factText = (ward: Ward, fact: Fact): string =>
  `${nameOf(ward, fact.person)}, ${kindText(ward, fact)}, ${datesText(fact)}`;

/** A fact as JSON has it, with names beside or in place of ids. */
export function namedFact(ward: Ward, fact: Fact): object {
  return { ...fact, name: nameOf(ward, fact.person), shift: fact.shift && nameOf(ward, fact.shift) };
}

export function namedDuties(ward: Ward, duties: readonly Duty[]): { shift: string; room?: string }[] {
  const booked = settingsOf(ward, LAST_DATE).shifts.flatMap(({ id, booked: isBooked }) =>
    isBooked ? id : [],
  );
  return duties.map(({ shift, room }) => ({
    shift: nameOf(ward, shift),
    room: room && !booked.includes(shift) ? nameOf(ward, room) : undefined,
  }));
}

export function dutiesText(ward: Ward, duties: readonly Duty[]): string {
  const hasRooms = tablesOf(ward).rooms.size > 1;
  const texts = namedDuties(ward, duties).map(({ shift, room }) =>
    hasRooms && room ? `${shift} in ${room}` : shift,
  );
  return texts.join(' and ') || 'off';
}

export const spotText = (ward: Ward, { person, date }: Spot): string => `${date}, ${nameOf(ward, person)}`;
