// A later sheet, for a ward that is open.
import type { Source } from '@rotaguard/files';
import type { Ward } from '@rotaguard/ward';
import { store } from '../../store/store.js';
import { spanName } from '../../ward/days.js';
import { helper } from '../../worker/client.js';
import type { Taken } from '../../worker/sheets.js';
import { tell } from '../messages.js';
import { Notes } from '../notes.js';
import { go, open } from '../route.js';

export function showTaken(ward: Ward, { edit, notes, span, draft }: Taken): void {
  const before = store.wards.get(ward.id);
  store.apply(ward.id, edit);
  const isChanged = store.wards.get(ward.id) !== before;
  function reconsider(sheet: Ward): void {
    // The message goes at the next edit, so the last step is still this one.
    if (isChanged) store.go(ward.id, 'undo');
    open(sheet);
  }
  go({ ward, span });
  tell({
    title: `The roster for ${spanName(span)} has been brought in`,
    body: [
      notes.length > 0 && <Notes notes={notes} />,
      draft && (
        <p>
          <button onClick={() => reconsider(draft)}>Take it back, and check how it is read</button>
        </p>
      ),
    ],
  });
}

export async function openLaterSheet(ward: Ward, source: Source): Promise<void> {
  const result = await helper.call('openLaterSheet', ward, source);
  if ('edit' in result) showTaken(ward, result);
  else open(result.draft);
}
