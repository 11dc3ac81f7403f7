// Where browsers differ, or a page is not at an address of its own.
import fs from "node:fs";
import { App, STOCK, expect, test } from "./app.js";

for (const kind of ["srcdoc", "blob"]) {
  test(`a saved page draws in a ${kind} frame`, async ({ app, page, site }) => {
    await app.visit();
    const saved = await app.download("Export", /Save as web page/);
    site.put("frame.html", '<!doctype html><link rel="icon" href="data:," /><iframe width="1200" height="800"></iframe>');
    await page.goto(`${site.url}frame.html`);
    await page.locator("iframe").evaluate(
      (frame, [kind, text]) => {
        if (kind === "srcdoc") frame.srcdoc = text;
        else frame.src = URL.createObjectURL(new Blob([text], { type: "text/html" }));
      },
      [kind, saved.text],
    );
    const framed = new App(page.frameLocator("iframe"));
    await framed.scores(160);
    await framed.setK(3);
  });
}

test("a file that is edited after it was opened is saved as it was opened", async ({ app, page }) => {
  const file = test.info().outputPath("stock.csv");
  fs.writeFileSync(file, STOCK.buffer);
  await app.visit();
  await app.openOwn(file);
  fs.writeFileSync(file, "id,parent,weight\nother,,1\n");
  const saved = await app.download("Export", /Save as web page/);
  await page.goto(`file://${saved.path}`);
  await app.shows(["apple", "pear", "leek"]);
});

test("a canvas that stays blank past 2^24 pixels, as on iOS, gives a message and no blank PNG", async ({ app, page }) => {
  await app.visit();
  const rasterise = () =>
    page.evaluate(() => {
      const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="4100" height="4100"/>';
      return window.treegistHost.rasterise(svg, 1).then((image) => image.type, String);
    });
  expect(await rasterise()).toBe("image/png");
  await page.evaluate(() => (OffscreenCanvasRenderingContext2D.prototype.fillRect = () => undefined));
  expect(await rasterise()).toContain("more than the browser can make");
});
