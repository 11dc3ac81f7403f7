// @ts-check
// Takes the pictures in docs/images from the built site.
import { openSite } from "./site.js";

/** @type {Record<string, [string, (page: import("@playwright/test").Page) => Promise<unknown>]>} */
const SHOTS = {
  overview: ["example=mesh&k=24", (page) => page.click('[data-node-id="C04"]')],
  focus: ["example=mesh&k=18&root=C04&method=ots", (page) => page.click('[data-node-id="C04.588.180"]')],
  figure: [
    "example=budget&k=14&layout=rows",
    async (page) => {
      await page.getByRole("button", { name: "Export" }).click();
      await page.getByRole("button", { name: /^Figure/ }).click();
    },
  ],
  comparison: ["example=mouse&k=14", (page) => page.click('[data-node-id$="/Prevotellaceae"] .dot')],
  methods: [
    "example=mesh&k=12",
    async (page) => {
      await page.getByRole("tab", { name: "Methods" }).click();
      await page.getByRole("button", { name: "Beside: Heaviest terms" }).click();
    },
  ],
};

const site = await openSite();
for (const [name, [link, prepare]] of Object.entries(SHOTS)) {
  const page = await site.visit(link);
  await prepare(page);
  await page.mouse.move(0, 0);
  await page.waitForTimeout(2000);
  await page.screenshot({ path: `docs/images/${name}.png` });
}
await site.close();
