import { checkFileSize, type Source } from '@rotaguard/files';
import { rosterReport } from '@rotaguard/report';
import type { JSX } from 'preact';
import type { Derived } from '../derived.js';
import { openExample, openRoster, openScenario, openStaffList } from '../opening.js';
import { fromNamed, type Work } from '../work.js';
import { helper } from '../worker/client.js';

interface Props extends Pick<Derived, 'scenario' | 'scored' | 'isScoring'> {
  readonly work: Work;
  readonly isBusy: boolean;
  /** Does something that may fail, and shows the message if it does. What it returns replaces the work. */
  readonly attempt: (action: () => Promise<Work | undefined>) => void;
}

export function FilesView({ work, scenario, scored, isScoring, isBusy, attempt }: Props): JSX.Element {
  const result = isScoring ? undefined : scored?.result;

  function opener(
    label: string,
    help: string,
    open: ((source: Source) => Promise<Work>) | undefined,
  ): JSX.Element {
    const onChange = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
      const file = currentTarget.files?.[0];
      if (!file) return;
      attempt(async () => {
        try {
          checkFileSize(file.name, file.size);
          return await open?.({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
        } finally {
          // The same file can then be chosen again, once it has been mended.
          currentTarget.value = '';
        }
      });
    };
    return (
      <div class="field">
        <label>
          {label}
          <input
            type="file"
            disabled={!open || isBusy}
            accept=".xlsx,.csv,.yaml,.yml,.json,.txt"
            onChange={onChange}
          />
        </label>
        <p class="help">{help}</p>
      </div>
    );
  }

  function saver(
    label: string,
    help: string,
    name: string,
    make: (() => Promise<Uint8Array | string> | string) | undefined,
  ): JSX.Element {
    const save = async (): Promise<undefined> => {
      const href = URL.createObjectURL(new Blob([(await make?.()) as BlobPart]));
      Object.assign(document.createElement('a'), { href, download: name }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    };
    return (
      <div class="field">
        <button disabled={!make} onClick={() => attempt(save)}>
          {label}
        </button>
        <p class="help">{help}</p>
      </div>
    );
  }

  const previous = scenario && work.previous && fromNamed(scenario, work.previous).roster;
  return (
    <>
      <section>
        <h2>Open</h2>
        <p class="help">Files are read in this browser and sent nowhere.</p>
        <div class="fields wide">
          {opener('Scenario', 'A workbook, YAML or JSON file. It replaces what is here.', openScenario)}
          {opener('Staff list', 'A CSV file or a workbook with a row for each person.', (source) =>
            openStaffList(work, source),
          )}
          {opener(
            'Current roster',
            'A grid in CSV or Excel, or a result file, to compare with.',
            scenario && ((source) => openRoster(work, scenario, source)),
          )}
        </div>
      </section>
      <section>
        <h2>Download</h2>
        <div class="fields">
          {saver(
            'Roster workbook',
            'By person and by room, with its scores and its scenario.',
            'roster.xlsx',
            scenario &&
              result &&
              (() => helper.call('writeWorkbook', { scenario, input: work.input }, result)),
          )}
          {saver(
            'Report',
            'One page to read or print.',
            'report.html',
            scenario && result && (() => rosterReport({ document }, scenario, result)),
          )}
          {saver(
            'Calendars',
            'One for each person. The scenario needs a start date.',
            'calendars.zip',
            scenario?.calendar.start && result
              ? () => helper.call('writeCalendars', scenario, result, previous, work.calendarId)
              : undefined,
          )}
          {saver(
            'Scenario workbook',
            'To fill in with Excel, and open here again.',
            'scenario.xlsx',
            scenario && (() => helper.call('writeScenarioWorkbook', work.input)),
          )}
          {saver('Scenario YAML', 'For the rotaguard command.', 'scenario.yaml', () =>
            helper.call('writeScenarioYaml', work.input),
          )}
        </div>
      </section>
      <section>
        <h2>Examples</h2>
        <p class="help">Each replaces what is here.</p>
        <button disabled={isBusy} onClick={() => attempt(() => openExample('clinic'))}>
          A clinic with 16 therapists
        </button>{' '}
        <button disabled={isBusy} onClick={() => attempt(() => openExample('ward'))}>
          A made-up ward with 41 staff
        </button>
      </section>
    </>
  );
}
