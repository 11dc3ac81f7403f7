// Keeps the app for use with no network. A deployment's page is served only once every file that it names is
// stored; until then the last whole one is. So this script is the same for every deployment.
// Any other answer of the server is passed on, and once treegist is gone from there, this worker goes too.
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

/** Stores a deployment, and makes it the current one. */
async function keep(response: Response, page: string, app: string): Promise<void> {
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

async function leave(): Promise<void> {
  await self.registration.unregister();
  const ours = (await caches.keys()).filter((name) => name.startsWith(PREFIX));
  await Promise.all(ours.map((name) => caches.delete(name)));
}

/** What to show when the server answers. Rejects when it can't be reached. */
async function fromServer(request: Request): Promise<Response> {
  const response = await fetch(request, { cache: "no-cache" });
  const isPage = response.ok && response.headers.get("content-type")?.includes("html");
  const page = isPage ? await response.clone().text() : "";
  const app = appOf(page);
  if (app) {
    await keep(response, page, app).catch(() => undefined);
    return (await storedPage()) ?? response;
  }
  // A login or a fault of the server may pass, so those leave the stored copy in place.
  if (response.ok || [404, 410].includes(response.status)) await leave();
  return response;
}

async function navigate(event: FetchEvent): Promise<Response> {
  const answer = fromServer(event.request);
  const settled = answer.catch(() => undefined);
  event.waitUntil(settled);
  const stalled = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS));
  return (await Promise.race([settled, stalled])) ?? (await storedPage()) ?? answer;
}

async function install(): Promise<void> {
  const response = await fetch(HOME, { cache: "no-cache" });
  const page = await response.text();
  const app = response.ok && appOf(page);
  if (app) await keep(response, page, app);
  // It takes an older worker's place whatever the server has now, so that it can pass that on.
  else if (!self.registration.active) throw new Error("the server has no treegist here");
  await self.skipWaiting();
}

self.addEventListener("install", (event) => event.waitUntil(install()));

self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));

self.addEventListener("fetch", (event) => {
  const { origin, pathname } = new URL(event.request.url);
  const address = origin + pathname;
  if (event.request.method !== "GET") return;
  if (event.request.mode === "navigate" && [HOME, `${HOME}index.html`].includes(address)) {
    event.respondWith(navigate(event));
  } else if (address.startsWith(`${HOME}app-`)) {
    event.respondWith(caches.match(address, { ignoreVary: true }).then((stored) => stored ?? fetch(event.request)));
  }
});

export {};
