// Opening files, correcting guesses, and settling unmatched terms.
import fs from "node:fs";
import { EDGES, STOCK, expect, file, generated, realData, sample, test } from "./app.js";

const ORGANS = file(
  "organs.csv",
  "id,parent,label\nD0,,disease\nD1,D0,myocardial infarction\nD2,D0,oesophageal tumour\nD3,D0,acute abdomen\nD4,D0,asthma\n",
);
const TYPED = file(
  "typed.csv",
  "term,count\nasthma,1\nmyocardial infraction,50\nheart trouble,40\nqqq,30\nesophageal tumors,20\n",
);

test("files are taken in any order, by the dialog, a drop or a paste", async ({ app, page }) => {
  await app.visit("example=mesh&k=5");
  await app.openOwn([...EDGES].reverse(), 5);
  await app.scores(160);
  const send = (type, text) =>
    page.evaluate(
      ([type, text]) => {
        const data = new DataTransfer();
        data.items.add(...(type === "drop" ? [new File([text], "dropped.txt")] : [text, "text/plain"]));
        const event =
          type === "drop"
            ? new DragEvent(type, { dataTransfer: data })
            : new ClipboardEvent(type, { clipboardData: data });
        dispatchEvent(event);
      },
      [type, text],
    );
  await send("drop", "a;b 3\na;c 4\n");
  await app.shows(["a/b", "a/c"]);
  await send("paste", "- tea\n  - green 5\n  - black 2\n");
  await app.shows(["tea/green", "tea/black"]);
});

test("a bad file names the place, leaves the view, and may offer a fix", async ({ app }) => {
  await app.visit();
  await app.open(sample("odd/not-a-number.csv"));
  await expect(app.alert).toContainText(/not-a-number\.csv.*line 4.*many/);
  await app.setK(4);
  await app.node("A").click();
  await expect(app.panel).toContainText("Why it was picked");
  await app.open(sample("odd/negative.csv"));
  await app.alert.getByRole("button", { name: /negative/i }).click();
  await expect(app.alert).toHaveCount(0);
  await expect(app.page).toHaveURL(/negatives-as-zero=true/);
});

test("a wrong guess that stops a file from opening can be changed", async ({ app, page }) => {
  await app.visit();
  await app.open(file("stock.csv", "id,parent,count,sales\nall,,0,0\ntea,all,0,4\n"));
  await expect(app.alert).toContainText("every weight is 0");
  await app.press("Change how it is read");
  await page.getByLabel("Size by").selectOption({ label: "sales" });
  await app.press("Open");
  await app.scores(4);
});

test("the Data panel shows the reading, and a guess can be corrected", async ({ app, page }) => {
  await app.visit();
  await app.openOwn(sample("same/edges-totals/tree.csv"), 5);
  await app.scores(160);
  await app.tab("Data");
  await expect(app.panel).toContainText("13 nodes");
  await expect(app.panel).toContainText("edge table");
  await expect(app.panel.getByRole("columnheader")).toHaveCount(3);
  await page.getByLabel("Inner values").focus();
  await page.getByLabel("Inner values").selectOption({ index: 1 });
  await expect(page).toHaveURL(/values=own/);
  await expect(page.getByLabel("Inner values")).toBeFocused();
  expect(Number(await app.svg.getAttribute("data-score"))).toBeGreaterThan(400);
});

test("new weights, or another column of them, keep the hierarchy and k", async ({ app, page }) => {
  await app.visit("example=paper&k=2");
  await app.open(file("years.csv", "term,2020,2021\nc1,9,0\nc2,8,0\na2,1,7\nb1,1,6\n"));
  await app.shows(["c1", "r"]);
  await page.getByLabel("Show", { exact: true }).selectOption("2020");
  await app.shows(["c1", "c2"]);
  await app.tab("Data");
  await page.getByLabel("Weights").selectOption({ label: "2021" });
  await app.shows(["a2", "b1"]);
  await app.open(EDGES[1]);
  await app.shows(["r", "A"]);
});

test("a table with rival groupings is asked about on the stage, with a live preview", async ({ app, page }) => {
  const rows = Array.from({ length: 24 }, (_, at) => {
    const [region, town] = [12, 4].map((size) => Math.floor(at / size));
    return `Agency ${at % 2},Bureau ${at % 4},Region ${region},Town ${town},${1 + (at % 3)},${at - 1}\n`;
  });
  await app.visit();
  await app.open(file("spending.csv", `Agency,Bureau,Region,Town,Cost,Profit\n${rows.join("")}`));
  await expect(app.button(/^“Cost” by “Region” › “Town”/)).toContainText("Town 2");
  await expect(app.alert).toHaveCount(0);
  const preview = page.getByRole("status", { name: "Preview" });
  await page.getByLabel("Group by 1").selectOption({ label: "Agency" });
  await expect(preview).toContainText("Agency 1");
  await page.getByLabel("Size by").selectOption({ label: "Profit" });
  await expect(preview).toContainText("negative");
  await page.getByLabel("Size by").selectOption({ label: "Cost" });
  await expect(preview).toContainText("48 in all");
  await app.press("Open");
  await app.shows(["Agency 0", "Agency 1"]);

  await page.locator(".receipt").getByRole("button", { name: "“Agency”" }).click();
  await page.getByLabel("Group by 1").selectOption({ label: "Region" });
  await app.press("Open");
  await app.shows(["Region 0", "Region 1"]);
});

test("Superstore reaches sales by category in one click", async ({ app, page }) => {
  const files = realData("../cases/real/superstore.csv.gz");
  await app.visit();
  await app.open(files);
  await app.press(/^“Sales” by “Category”/);
  await expect(page.locator(".receipt")).toContainText("2,297,200.86 in all");
  await expect(app.node("Technology/Phones")).toBeVisible();
});

test("a table of which nothing matches can be opened anyway, and reviewed", async ({ app, page }) => {
  await app.visit();
  await app.open([ORGANS, file("typed.csv", "term,count\nastma,7\nqqq,1\n")]);
  await expect(app.alert).toContainText("no weight matches");
  await expect(app.alert).not.toContainText("--");
  await app.press("Open anyway");
  await app.tab("Data");
  await app.press(/^Review 2/);
  await app.press(/^1 asthma/);
  await app.scores(7);
  await page.goBack();
  await expect(app.button(/^1 asthma/)).toBeVisible();
});

test("a big file shows progress and can be cancelled, and a second file wins over it", async ({ app, page }) => {
  const big = generated("big.csv", 2_000_000, (i) => Math.floor((i - 1) / 7));
  await app.visit();
  await app.open(big);
  await expect(page.getByRole("progressbar", { name: "Reading the files" })).toBeVisible();
  await app.press("Cancel");
  await expect(page.getByRole("progressbar")).toHaveCount(0);
  await app.scores(160);
  await app.open(big);
  await expect(page.getByRole("progressbar")).toBeVisible();
  await app.open(STOCK);
  await app.shows(["apple", "pear", "leek"]);
  await expect.poll(() => page.workers().length).toBe(1);
  await app.shows(["apple", "pear", "leek"]);
});

test("the NCBI taxonomy opens, and is searched", async ({ app, page }) => {
  const files = realData("ncbi/nodes.dmp.gz", "ncbi/names.dmp.gz", "ncbi/merged.dmp.gz", "ncbi/kraken_reads.csv");
  await app.visit();
  await app.open(files);
  await expect(page.locator("header")).toContainText("1,038,022 terms", { timeout: 90_000 });
  await page.getByRole("combobox", { name: "Search terms" }).fill("homo sapiens");
  await expect(page.getByRole("listbox").getByRole("option").first()).toContainText("9606");
});

test("unmatched terms are reviewed by keyboard, and the mapping is kept, saved and loaded", async ({ app, page }) => {
  await app.visit();
  const weighted = (count) => expect(page.locator("header")).toContainText(`${count} weighted`);
  await app.openOwn([ORGANS, TYPED]);
  await app.shows(["D4"]);
  await app.press(/4 terms .* matched nothing/);
  await app.press("Review 4 unmatched terms");
  const queue = page.getByRole("group", { name: "The term to settle" });
  await expect(queue.getByRole("button").first()).toContainText(/myocardial infarction \d+% D1 · disease/);
  await app.shows(["D4"]);
  await expect(queue).toBeFocused();
  await page.keyboard.press("1");
  await app.shows(["D1", "D4"]);
  await expect(queue.getByRole("heading")).toContainText("heart trouble");
  await page.keyboard.press("/");
  await expect(queue.getByRole("combobox")).toBeFocused();
  await page.keyboard.type("abdomen\n");
  await weighted(3);
  await expect(queue.getByRole("heading")).toContainText("qqq");
  await expect(queue).toBeFocused();
  await page.keyboard.press("s");
  await expect(queue.getByRole("heading")).toContainText("esophageal tumors");
  await page.getByLabel("at or above").fill("70");
  await app.press("Accept all");
  await weighted(4);

  const mapping = await app.download("Download mapping");
  expect(mapping.text).toMatch(/myocardial infraction\t.*skos:exactMatch/);
  await page.reload();
  await weighted(4);
  await app.openOwn([ORGANS, TYPED]);
  await weighted(1);
  await app.open(file("mapping.sssom.tsv", fs.readFileSync(mapping.path)));
  await weighted(4);
});
