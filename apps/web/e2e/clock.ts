// Playwright's clock does not reach workers, so theirs is set here. It goes on running, for their time limits.
import { readFileSync } from 'node:fs';
import type { BrowserContext } from 'playwright-core';

const shiftedBy = (milliseconds) => `{
  const real = (self.RealDate ??= Date);
  const now = () => real.now() + ${milliseconds};
  self.Date = new Proxy(real, {
    construct: (_, given) => new real(...(given.length > 0 ? given : [now()])),
    get: (_, key) => (key === 'now' ? now : real[key]),
  });
}`;

/** A worker's own workers cannot be routed, and they must agree with it on a deadline. */
const handedDown = (clock) => `${clock} {
  const moduleOf = (text) => URL.createObjectURL(new Blob([text], { type: 'text/javascript' }));
  const first = moduleOf(${JSON.stringify(clock)});
  self.Worker = new Proxy((self.RealWorker ??= Worker), {
    construct: (real, [address, options]) =>
      options?.type === 'module'
        ? new real(moduleOf('import "' + first + '"; import "' + address + '";'), options)
        : new real(address, options),
  });
}`;

/** @param url Where the page is served. */
export async function setClock(profile: BrowserContext, url, time) {
  const script = handedDown(shiftedBy(Date.parse(time) - Date.now()));
  await profile.clock.setFixedTime(time);
  await profile.route(`${url}assets/main-*.js`, async (route) => {
    const file = new URL(`../dist${new URL(route.request().url()).pathname}`, import.meta.url);
    await route.fulfill({ contentType: 'text/javascript', body: script + readFileSync(file, 'utf8') });
  });
  for (const worker of profile.pages().flatMap((tab) => tab.workers())) await worker.evaluate(script);
}
