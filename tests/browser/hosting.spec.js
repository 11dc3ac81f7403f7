// The site as a host serves it. Every test runs from a sub-folder of a server that sets no special headers.
import fs from "node:fs";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { STOCK, expect, test } from "./app.js";

const stored = (page) => page.waitForFunction(() => navigator.serviceWorker.controller);

test("the page sets a policy that stops inline script", async ({ app, page }) => {
  app.tolerated = /Content Security Policy/;
  await app.visit();
  const ran = await page.evaluate(() => {
    document.head.append(Object.assign(document.createElement("script"), { textContent: "window.ran = true" }));
    return window.ran === true;
  });
  expect(ran).toBe(false);
});

test("the first picture takes at most 1.5 MB gzipped, and the page's wasm 400 kB", async ({ app, page, site }) => {
  const names = new Set();
  page.on(
    "request",
    (request) => request.url().startsWith(site.url) && names.add(request.url().slice(site.url.length)),
  );
  await app.visit("");
  const sizes = [...names].map((name) => [
    name,
    gzipSync(fs.readFileSync(path.join(site.folder, name || "index.html"))).length,
  ]);
  expect(sizes.filter(([name]) => /\.(wasm|gz)$/.test(name))).toHaveLength(3);
  expect(sizes.reduce((sum, [, size]) => sum + size, 0)).toBeLessThanOrEqual(1_500_000);
  expect(sizes.find(([name]) => name.endsWith("page.wasm"))[1]).toBeLessThanOrEqual(400_000);
});

test("after one visit it works offline, with the examples that were opened", async ({ app, page, site }) => {
  app.tolerated = /ERR_CONNECTION_REFUSED/;
  await app.visit("");
  await stored(page);
  await site.close();
  await page.goto("about:blank");
  await app.visit("");
  await app.press(/^Optimal/);
  await expect(app.svg).toHaveAttribute("data-method", "ots");
  await app.download("Export", /Save as web page/);
  await app.visit("example=go");
  await expect(app.alert).toContainText("can't be reached");
});

test("one click stores the other examples", async ({ app, page, site }) => {
  await app.visit();
  await app.press("Examples");
  await app.press(/Store all/);
  await expect(page.getByText("now work offline")).toBeVisible();
  await site.close();
  await page.goto("about:blank");
  await app.visit("example=go");
  await expect(app.node("GO:0008150")).toBeVisible();
});

test("a new deployment replaces the old one whole, and not before all of it is there", async ({ app, page, site }) => {
  await app.visit();
  await stored(page);
  const at = (...names) => path.join(site.folder, ...names);
  const old = fs.readdirSync(site.folder).find((name) => name.startsWith("app-"));
  const running = () => page.locator("meta[name=treegist-app]").getAttribute("content");
  fs.renameSync(at(old), at("app-next"));
  fs.renameSync(at("app-next/worker.wasm"), at("uploading"));
  site.put("index.html", fs.readFileSync(at("index.html"), "utf8").replaceAll(old, "app-next"));

  await app.openOwn(STOCK);
  await page.reload();
  await app.shows(["apple", "pear", "leek"]);
  expect(await running()).toBe(`${old}/`);

  fs.renameSync(at("uploading"), at("app-next/worker.wasm"));
  const fetched = [];
  page.on("request", (request) => fetched.push(request.url()));
  await page.reload();
  await app.shows(["apple", "pear", "leek"]);
  expect(await running()).toBe("app-next/");
  expect(fetched.filter((url) => url.includes(old))).toEqual([]);
});

test("a host names its own default data in config.json", async ({ app, page, site }) => {
  site.put("stock.csv", STOCK.buffer);
  site.put("config.json", JSON.stringify({ hierarchy: "stock.csv", k: 2, title: "Our stock", exclude: ["pear"] }));
  await app.visit("");
  await app.shows(["apple", "leek"]);
  await expect(page.locator("header")).toContainText("Our stock");
  site.put("config.json", "{ hierarchy: ");
  await app.visit("");
  await expect(app.alert).toContainText("config.json is not valid JSON");
});
