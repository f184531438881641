import type { Contact } from '@rotaguard/risk/internal';
import type { KnownCase } from '@rotaguard/scenario';
import { isolationOf, listed } from '@rotaguard/scenario/internal';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { dayName, during, runsOf, todayIn } from '../month/days.js';
import { addTests, recordCase } from '../month/edits.js';
import { helper } from '../worker/client.js';
import { type RosterDesk, useAnswer } from './desk.js';
import { tell } from './messages.js';
import { Awaited, percent, Select, Table } from './parts.js';
import { linkTo } from './route.js';
import { dayOptions, openShifts, peopleOptions } from './sickness.js';
import { NeedsDisease } from './ward/disease.js';

const KINDS: Record<KnownCase['kind'], string> = { testedPositive: 'tested positive', fellIll: 'fell ill' };

/** Someone is often infectious for this long before it is known. */
const FEW_DAYS = 3;

function ContactTable(props: RosterDesk & { readonly contacts: readonly Contact[] }): JSX.Element {
  const { board, edit, contacts } = props;
  const { staff, calendar } = board.frame;
  const isBooked = ({ person, testDays }: Contact): boolean =>
    testDays.every((day) => day >= calendar.days || staff[person].testDays?.includes(day));
  function book(): void {
    const spots = contacts.flatMap(({ person, testDays }) =>
      testDays.map((day) => ({ name: staff[person].name, day: day + 1 })),
    );
    edit((latest) => addTests(latest, spots));
    tell({ title: 'The tests are in the roster, and will be in the calendars' });
  }
  const nameOf = (day: number): string => dayName(calendar, day);
  const together = ({ meetings }: Contact): string =>
    [...new Set(meetings.map((each) => each.with))]
      .map((other) => {
        const runs = runsOf(meetings.flatMap((each) => (each.with === other ? [each.day] : [])));
        const spells = runs.map((run) => during(calendar, run));
        return `${staff[other].name}, ${listed(spells, 'and')}`;
      })
      .join('; ');
  return (
    <>
      <Table
        headings={['Name', 'Chance of infection', 'At work with', 'Test at the end of']}
        rows={contacts.map((contact) => [
          staff[contact.person].name,
          percent(contact.fromCase),
          together(contact),
          <span class="dates">{listed(contact.testDays.map(nameOf), 'and')}</span>,
        ])}
      />
      <p>
        <button class="primary" aria-disabled={contacts.every(isBooked)} onClick={book}>
          Put these tests in the roster
        </button>
      </p>
    </>
  );
}

function Contacts(desk: RosterDesk): JSX.Element {
  const { month, board } = desk;
  const { calendar, disease } = board.frame;
  const answer = useAnswer(() => helper.call('contacts', month), [JSON.stringify(disease), month.roster]);
  const today = Math.max(
    todayIn(calendar) ?? -Infinity,
    ...(disease.course?.cases ?? []).map(({ day }) => day),
  );
  const hasMet = ({ meetings }: Contact): boolean => meetings.some(({ day }) => day <= today);
  return (
    <Awaited answer={answer}>
      {(contacts) => (
        <>
          <h3>Who was exposed</h3>
          {contacts.some(hasMet) ? (
            <ContactTable {...desk} contacts={contacts.filter(hasMet)} />
          ) : (
            <p>In this period, nobody has shared a room with them while they may have been infectious.</p>
          )}
          {disease.course?.cases.some(({ day }) => day < FEW_DAYS) && (
            <p>
              They may also have been infectious before this period, so record the case in the month before as
              well, and look there.
            </p>
          )}
          {!contacts.every(hasMet) && (
            <>
              <h3>Who may be exposed later</h3>
              <p>
                Some people are still infectious when they come back. These colleagues are to work with them
                then.
              </p>
              <ContactTable {...desk} contacts={contacts.filter((each) => !hasMet(each))} />
            </>
          )}
          <p class="help">The chances rest on the estimates under Ward. They are no medical advice.</p>
        </>
      )}
    </Awaited>
  );
}

export function TracingView(desk: RosterDesk): JSX.Element {
  const { month, board, edit } = desk;
  const { staff, calendar, disease } = board.frame;
  const [report, setReport] = useState<{ name?: string; kind: KnownCase['kind']; day: number }>({
    kind: 'testedPositive',
    day: todayIn(calendar) ?? 0,
  });
  const { name, kind, day } = report;
  function record(): void {
    if (name === undefined) return;
    edit((latest) => recordCase(latest, name, kind, day));
    setReport({ ...report, name: undefined });
  }
  return (
    <main class="page">
      <h2>Positive tests</h2>
      {disease.course ? (
        <div class="card line">
          <Select
            options={peopleOptions(board)}
            label="Who is infected"
            value={name}
            onChoose={(each) => setReport({ ...report, name: each })}
          />
          <Select
            label="What is known"
            options={Object.entries(KINDS) as [KnownCase['kind'], string][]}
            value={kind}
            onChoose={(each) => setReport({ ...report, kind: each })}
          />{' '}
          on
          <Select
            label="On which day"
            options={dayOptions(board)}
            value={day}
            onChoose={(each) => setReport({ ...report, day: each })}
          />
          <button class="primary" aria-disabled={name === undefined} onClick={record}>
            Record
          </button>
        </div>
      ) : (
        <NeedsDisease {...desk} to="tell who was exposed" />
      )}
      {disease.course?.cases.length === 0 && (
        <p>
          No case has been recorded. Once there is one, you see here who was exposed, and when to test them.
        </p>
      )}
      {disease.course?.cases.map((known) => {
        const who = staff[known.person].name;
        const home = runsOf(
          isolationOf(board.frame).flatMap((each) => (each.person === known.person ? [each.day] : [])),
        ).at(0);
        return (
          <p key={who} class="line">
            <span>
              <b>{who}</b> {KINDS[known.kind]} on {dayName(calendar, known.day)}
              {home && `, and stays at home ${during(calendar, home)}`}.{' '}
              {openShifts(desk).some((shift) => shift.isShort && shift.name === who) && (
                <a href={linkTo(month, 'sickness')}>Find cover</a>
              )}
            </span>
            <button
              aria-label={`Take back the case of ${who}`}
              onClick={() => edit((latest) => recordCase(latest, who, known.kind))}
            >
              Take back
            </button>
          </p>
        );
      })}
      {!!disease.course?.cases.length && <Contacts {...desk} />}
    </main>
  );
}
