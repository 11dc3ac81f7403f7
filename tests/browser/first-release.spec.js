// The first release's links give what they gave, and its visitors get this one.
import fs from "node:fs";
import path from "node:path";
import { STOCK, expect, test } from "./app.js";

const fixture = (name) => fs.readFileSync(path.join("tests/fixtures", name), "utf8");

test("its links to an example draw what its command line printed", async ({ app, page }) => {
  const answers = fixture("answers-v1.jsonl").trim().split("\n").map(JSON.parse);
  const examples = answers.filter((answer) => answer.arguments.startsWith("www/examples/mesh"));
  expect(examples).toHaveLength(10);
  for (const { arguments: line, output } of examples) {
    const flags = [...line.matchAll(/ --?(\w+) (\S+)/g)].map(([, name, value]) => [name, value]);
    await page.goto("about:blank");
    await app.visit(`example=mesh&${new URLSearchParams(flags)}`);
    await app.scores(output.score);
    await app.shows(output.nodes.map((node) => node.id));
  }
});

test("the files, view and rounds that it stored in a browser come back", async ({ app, page, site }) => {
  site.put("blank.html", '<!doctype html><link rel="icon" href="data:," />');
  await page.goto(`${site.url}blank.html`);
  await page.evaluate(async (text) => {
    const records = {
      files: { token: "0badcafe", files: [{ name: "stock.csv", role: undefined, blob: new Blob([text]) }] },
      view: "local=0badcafe&k=2&exclude=pear",
      rounds: [{ data: "Last year's stock", picks: ["apple"], score: 9, optimum: 9, overlaps: [["gts", 1]] }],
    };
    const opening = indexedDB.open("treegist", 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore("kept");
    await new Promise((resolve) => (opening.onsuccess = resolve));
    const transaction = opening.result.transaction("kept", "readwrite");
    for (const [key, value] of Object.entries(records)) {
      transaction.objectStore("kept").put({ version: 1, value }, [new URL(".", location.href).pathname, key]);
    }
    await new Promise((resolve) => (transaction.oncomplete = resolve));
  }, STOCK.buffer.toString());
  await app.visit("");
  await app.shows(["apple", "leek"]);
  await app.tab(/Your pick/);
  await expect(app.panel).toContainText(/1 round/);
});

test("a visitor who holds its service worker gets the new one, and keeps her files", async ({ app, page, site }) => {
  app.tolerated = /410|service-worker|script/;
  const current = fs.readFileSync(path.join(site.folder, "service-worker.js"));
  site.put("service-worker.js", fixture("service-worker-v1.txt"));
  await app.visit();
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await app.openOwn(STOCK);

  site.put("service-worker.js", current);
  await page.evaluate(async () => {
    const changed = new Promise((resolve) => (navigator.serviceWorker.oncontrollerchange = resolve));
    await (await navigator.serviceWorker.ready).update();
    await changed;
  });
  await page.reload();
  await app.shows(["apple", "pear", "leek"]);

  site.server.removeAllListeners("request").on("request", (_, response) => response.writeHead(410).end("Gone"));
  await page.reload();
  await expect(page.locator("body")).toHaveText("Gone");
});
