import type { JSX } from 'preact';
import { useEffect, useMemo, useReducer } from 'preact/hooks';
import { boardOf } from '../month/board.js';
import { frameOf } from '../month/frame.js';
import { type Month, titleOf } from '../month/month.js';
import { isEqual } from '../store/merge.js';
import { store } from '../store/store.js';
import { checker } from '../worker/client.js';
import { type Desk, type RosterDesk, useAnswer, useListener } from './desk.js';
import { FilesView } from './files.js';
import { Header, takeBack } from './header.js';
import { HelpsView } from './helps.js';
import { Messages } from './messages.js';
import { untilPause } from './pause.js';
import { planning } from './planning.js';
import { usePrinting } from './print.js';
import { RosterView } from './roster/view.js';
import { currentPlace, type Place, remembered, type View } from './route.js';
import { SicknessView } from './sickness.js';
import { Guesses } from './start/guesses.js';
import { Home } from './start/home.js';
import { Steps } from './start/steps.js';
import { TracingView } from './tracing.js';
import { isTyping } from './typed.js';
import { Problems, WardView } from './ward/view.js';

export function App(): JSX.Element {
  const [, redraw] = useReducer((count: number) => count + 1, 0);
  store.onChange = () => redraw(undefined);
  useListener(['hashchange'], store.onChange);
  useListener(['keydown'], onUndoKey);
  // A file that is dropped beside its target must not take the page's place.
  useListener(
    ['dragover', 'drop'],
    (event) => event.dataTransfer?.types.includes('Files') && event.preventDefault(),
  );
  const { month, view, part } = currentPlace();
  useEffect(() => {
    document.title = month ? `${titleOf(month)} – Rotaguard` : 'Rotaguard';
    remembered(month?.id);
  }, [month?.id, month?.input.title]);
  return (
    <>
      <Header month={month} view={view} />
      {month ? <Workspace key={month.id} month={month} view={view} part={part} /> : <Home />}
      <Messages month={month} />
    </>
  );
}

function onUndoKey(event: KeyboardEvent): void {
  const [key, { month }] = [event.key.toLowerCase(), currentPlace()];
  // Text that is still being typed has the browser's own undo.
  if (!month || !(event.ctrlKey || event.metaKey) || event.altKey || !['z', 'y'].includes(key) || isTyping())
    return;
  event.preventDefault();
  takeBack(month, key === 'y' || event.shiftKey ? 'redo' : 'undo');
}

const OF_A_ROSTER: Record<Exclude<View, 'ward' | 'files'>, (desk: RosterDesk) => JSX.Element> = {
  roster: RosterView,
  sickness: SicknessView,
  tracing: TracingView,
  helps: HelpsView,
};

function Workspace({ month, view, part }: Place & { readonly month: Month }): JSX.Element {
  const { id, input, roster, settled, step } = month;
  const board = useMemo(() => {
    const frame = frameOf(input);
    return frame && boardOf(month, frame);
  }, [month]);
  const check = useAnswer(
    () => checker.call('check', { input, roster }, settled !== undefined),
    [input, roster],
    planning.run && untilPause,
  );
  const edit: Desk['edit'] = (change) => {
    store.change(id, (before) => {
      const after = change(before);
      return isEqual([before.input, before.roster], [after.input, after.roster])
        ? after
        : { ...after, verdict: undefined };
    });
  };
  const desk = { month, board, check, planning, edit };
  usePrinting(desk);

  if (step === 'guesses') return <Guesses {...desk} />;
  if (step !== undefined) return <Steps {...desk} step={step} />;
  if (view === 'ward') return <WardView {...desk} part={part} />;
  if (view === 'files') return <FilesView {...desk} />;
  const Shown = OF_A_ROSTER[view];
  return board && (view === 'roster' || !check.value?.problems.length) ? (
    <Shown {...desk} board={board} />
  ) : (
    <main class="page">
      <Problems {...desk} />
    </main>
  );
}
