// Keeps the app for use with no network. A deployment's page is served only once every file that it names is
// stored; until then the last whole one is. So this script is the same for every deployment.
declare const self: ServiceWorkerGlobalScope;

const HOME = self.registration.scope;
const PREFIX = `treegist ${HOME} `;
const PATIENCE_MS = 4000;

function appOf(page: string): string | undefined {
  return /name="treegist-app" content="([^"]+)"/.exec(page)?.[1];
}

async function storedPage(): Promise<Response | undefined> {
  return caches.match(HOME, { cacheName: `${PREFIX}page` });
}

/** Stores the deployment that the server has now, and makes it the current one. */
async function update(): Promise<void> {
  const response = await fetch(HOME, { cache: "no-cache" });
  const page = await response.text();
  const app = appOf(page);
  if (!response.ok || !app) throw new Error("the server has no treegist here");
  const cache = await caches.open(PREFIX + app);
  const list = new URL(`${app}files.json`, HOME);
  if (!(await cache.match(list))) {
    const names = (await (await fetch(list)).json()) as string[];
    // `addAll` stores all of them or none.
    await cache.addAll(["files.json", ...names].map((name) => new URL(name, list).href));
  }
  const before = appOf((await (await storedPage())?.text()) ?? "");
  const headers = new Headers(response.headers);
  for (const name of ["content-encoding", "content-length", "vary"]) headers.delete(name);
  await (await caches.open(`${PREFIX}page`)).put(HOME, new Response(page, { headers }));
  if (before === app) return;
  // The deployment before this one stays, for tabs that are still open on it.
  const kept = [PREFIX + app, PREFIX + before];
  const stale = (await caches.keys()).filter((name) => name.startsWith(`${PREFIX}app-`) && !kept.includes(name));
  await Promise.all(stale.map((name) => caches.delete(name)));
}

async function navigate(event: FetchEvent): Promise<Response> {
  const updated = update().catch(() => undefined);
  event.waitUntil(updated);
  await Promise.race([updated, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS))]);
  return (await storedPage()) ?? fetch(event.request);
}

self.addEventListener("install", (event) => event.waitUntil(update().then(() => self.skipWaiting())));

self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));

self.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const address = origin + pathname;
  if (event.request.mode === "navigate" && [HOME, `${HOME}index.html`].includes(address)) {
    event.respondWith(navigate(event));
  } else if (address.startsWith(`${HOME}app-`)) {
    event.respondWith(caches.match(address, { ignoreVary: true }).then((stored) => stored ?? fetch(event.request)));
  }
});

export {};
