// The service worker, which keeps a whole build so that the page works with no server.

/** The build puts these in front: a hash of its files, and their addresses. */
declare const BUILD: string;
declare const FILES: readonly string[];

interface WorkerEvent {
  readonly request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

/** Its types cannot be loaded beside those of a page. */
const worker = globalThis as object as {
  readonly registration: { readonly scope: string };
  readonly clients: { claim(): Promise<void> };
  addEventListener(type: 'install' | 'activate' | 'fetch', listener: (event: WorkerEvent) => void): void;
};

/** Two folders of one host share their caches. */
const PREFIX = `rotaguard ${worker.registration.scope} `;
const MILLISECONDS_FOR_THE_SERVER = 3000;

async function keepBuild(): Promise<void> {
  const cache = await caches.open(PREFIX + BUILD);
  await cache.addAll(FILES.map((file) => new Request(file, { cache: 'no-cache' })));
}

/** The browser waits with this until no tab has an earlier build, so none loses a file that it has yet to load. */
async function dropEarlierBuilds(): Promise<void> {
  const names = await caches.keys();
  // They are in the order in which they were made, and a later build may already be on its way.
  for (const name of names.slice(0, Math.max(0, names.indexOf(PREFIX + BUILD))))
    if (name.startsWith(PREFIX)) await caches.delete(name);
  await worker.clients.claim();
}

/** From the latest build that has it. */
async function kept(url: string): Promise<Response | undefined> {
  const address = url.replace(/[?#].*/, '').replace(/\/index\.html$/, '/');
  for (const cacheName of (await caches.keys()).filter((name) => name.startsWith(PREFIX)).reverse()) {
    const response = await caches.match(address, { cacheName, ignoreVary: true });
    // A browser refuses a page that came by way of a redirect.
    if (response) return new Response(response.body, response);
  }
  return undefined;
}

/** A script's name has a hash of its content, so a kept one is right. All else comes from the server if that answers. */
async function answer(request: Request): Promise<Response> {
  const copy = await kept(request.url).catch(() => undefined);
  if (!copy) return fetch(request);
  if (request.url.startsWith(`${worker.registration.scope}assets/`)) return copy;
  return Promise.race([
    fetch(request).then(
      (response) => (response.status < 400 ? response : copy),
      () => copy,
    ),
    new Promise<Response>((resolve) => setTimeout(resolve, MILLISECONDS_FOR_THE_SERVER, copy)),
  ]);
}

worker.addEventListener('install', (event) => event.waitUntil(keepBuild()));
worker.addEventListener('activate', (event) => event.waitUntil(dropEarlierBuilds()));
worker.addEventListener('fetch', (event) => {
  if (event.request.method === 'GET') event.respondWith(answer(event.request));
});
