import type { Contact } from '@rotaguard/risk/internal';
import { type KnownCase, range } from '@rotaguard/scenario';
import { isolationOf } from '@rotaguard/scenario/internal';
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { dayName, runName, runsOf, todayIn } from '../month/days.js';
import { addTests, recordCase } from '../month/edits.js';
import { helper } from '../worker/client.js';
import { type RosterDesk, useAnswer } from './desk.js';
import { tell } from './messages.js';
import { Awaited, percent, Select } from './parts.js';
import { linkTo } from './route.js';
import { openShifts, PersonSelect } from './sickness.js';
import { DiseaseChoice } from './ward/disease.js';

const KINDS: Record<KnownCase['kind'], string> = { testedPositive: 'tested positive', fellIll: 'fell ill' };

function Contacts(desk: RosterDesk): JSX.Element {
  const { month, board, edit } = desk;
  const { staff, calendar, disease } = board.frame;
  const answer = useAnswer(() => helper.call('contacts', month), [JSON.stringify(disease), month.roster]);
  const isBooked = ({ person, testDays }: Contact): boolean =>
    testDays.every((day) => day >= calendar.days || staff[person].testDays?.includes(day));
  const today = Math.max(
    todayIn(calendar) ?? -Infinity,
    ...(disease.course?.cases ?? []).map(({ day }) => day),
  );
  function book(contacts: readonly Contact[]): void {
    edit((latest) =>
      addTests(
        latest,
        contacts.flatMap(({ person, testDays }) =>
          testDays.map((day) => ({ name: staff[person].name, day: day + 1 })),
        ),
      ),
    );
    tell({ title: 'The tests are in the roster, and will be in the calendars' });
  }
  return (
    <section>
      <h3>Who was exposed</h3>
      <Awaited answer={answer}>
        {(contacts) =>
          contacts.length === 0 ? (
            <p>Nobody shared a room with them while they may have been infectious.</p>
          ) : (
            <>
              <table class="figures stacking">
                <thead>
                  <tr>
                    <th scope="col">Name</th>
                    <th scope="col">Chance that they caught it</th>
                    <th scope="col">Worked with</th>
                    <th scope="col">Test at the end of</th>
                  </tr>
                </thead>
                <tbody>
                  {contacts.map(({ person, fromCase, meetings, testDays }) => (
                    <tr key={person}>
                      <th scope="row">{staff[person].name}</th>
                      <td data-label="Chance that they caught it">{percent(fromCase)}</td>
                      <td data-label="Worked with">
                        {[...new Set(meetings.map((each) => each.with))]
                          .map(
                            (other) =>
                              `${staff[other].name} on ${runsOf(
                                meetings.flatMap((each) => (each.with === other ? [each.day] : [])),
                              )
                                .map((run) => runName(calendar, run))
                                .join(', ')}`,
                          )
                          .join('; ') +
                          (meetings.some(({ day }) => day > today) ? ' (some of it still to come)' : '')}
                      </td>
                      <td data-label="Test at the end of">
                        {testDays.map((day) => dayName(calendar, day)).join(' and ')}
                      </td>
                    </tr>
                  ))}
                </tbody>
              </table>
              <p>
                <button
                  class="primary"
                  aria-disabled={contacts.every(isBooked)}
                  onClick={() => book(contacts)}
                >
                  Put these tests in the roster
                </button>
              </p>
              <p class="help">The chances rest on the estimates under Ward. They are no medical advice.</p>
            </>
          )
        }
      </Awaited>
    </section>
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
          <PersonSelect
            board={board}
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
            options={range(calendar.days).map((each) => [each, board.dayNames[each]] as const)}
            value={day}
            onChoose={(each) => setReport({ ...report, day: each })}
          />
          <button class="primary" aria-disabled={name === undefined} onClick={record}>
            Record
          </button>
        </div>
      ) : (
        <div class="card">
          <p>To tell who was exposed, Rotaguard has to know how the disease runs. Choose it first.</p>
          <DiseaseChoice {...desk} />
        </div>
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
              {home && `, and stays at home on ${runName(calendar, home)}`}.{' '}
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
