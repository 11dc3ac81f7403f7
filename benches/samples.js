// The part of browser.js that is about samples: choosing other groups, and opening large studies.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { crc32, deflateRawSync } from "node:zlib";

const CROHN = ["counts.tsv.gz", "samples.tsv"].map((name) => path.resolve("../shared/data/groups/crohn", name));
const range = (length) => Array.from({ length }, (_, at) => at);

let seed = 1;
const random = (below) => (seed = (seed * 48271) % 2147483647) % below;

/** 20,000 features, with one cell in twenty filled. */
function writeTable(file, samples) {
  const columns = range(samples);
  fs.writeFileSync(file, `#OTU ID\t${columns.map((at) => `S${at}`).join("\t")}\ttaxonomy\n`);
  for (const at of range(20_000)) {
    const lineage = [2000, 100, 4, 1].map((size, rank) => `${"pfgs"[rank]}__T${rank}x${Math.floor(at / size)}`);
    const cells = columns.map(() => (random(20) ? 0 : 1 + random(99)));
    fs.appendFileSync(file, `otu${at}\t${cells.join("\t")}\tk__Bacteria; ${lineage.join("; ")}\n`);
  }
}

/** A Kraken report with 100 of 2,000 genera, and four species in each. */
function report() {
  const genera = range(100).map((group) => [10 * (1 + 20 * group + random(20)), 1 + random(499)]);
  const lines = genera.flatMap(([id, reads]) => [
    `1.00\t${4 * reads}\t0\tG\t${id}\t  Genus${id}\n`,
    ...[1, 2, 3, 4].map((at) => `0.25\t${reads}\t${reads}\tS\t${id + at}\t    Species${id + at}\n`),
  ]);
  return `100.00\t${genera.reduce((sum, genus) => sum + 4 * genus[1], 0)}\t0\tR\t1\troot\n${lines.join("")}`;
}

/** Node deflates, but writes no archives. The fields of a zip are given here as 16-bit words. */
function writeReports(file, samples) {
  const words = (...values) => Buffer.from(Uint16Array.from(values).buffer);
  const long = (value) => [value & 0xffff, value >>> 16];
  const [members, directory] = [[], []];
  let offset = 0;
  for (const at of range(samples)) {
    const [name, text] = [`S${at}.kreport`, report()].map((part) => Buffer.from(part));
    const packed = deflateRawSync(text);
    const facts = [20, 0, 8, 0, 33, ...[crc32(text), packed.length, text.length].flatMap(long), name.length, 0];
    members.push(Buffer.concat([words(0x4b50, 0x0403, ...facts), name, packed]));
    directory.push(words(0x4b50, 0x0201, 20, ...facts, 0, 0, 0, 0, 0, ...long(offset)), name);
    offset += members.at(-1).length;
  }
  const listing = Buffer.concat(directory);
  const end = words(0x4b50, 0x0605, 0, 0, samples, samples, ...long(listing.length), ...long(offset), 0);
  fs.writeFileSync(file, Buffer.concat([...members, listing, end]));
}

/** Runs in the page. The time from each choice in a menu to its laid-out picture, and the files sent meanwhile. */
async function choose(menu, values) {
  const [post, times] = [Worker.prototype.postMessage, []];
  const holdsFile = (part) => part instanceof Blob || (part instanceof Object && Object.values(part).some(holdsFile));
  let files = 0;
  Worker.prototype.postMessage = function (...message) {
    files += Number(holdsFile(message[0]));
    post.apply(this, message);
  };
  const svg = document.querySelector("svg[data-summary]");
  for (const value of values) {
    await new Promise((resolve) => setTimeout(resolve, 700));
    const drawn = new Promise((resolve) =>
      new MutationObserver(resolve).observe(svg, { attributeFilter: ["data-score"] }),
    );
    const start = performance.now();
    menu.value = value;
    menu.dispatchEvent(new Event("change", { bubbles: true }));
    await drawn;
    svg.getBBox();
    times.push(performance.now() - start);
  }
  times.sort((one, other) => one - other);
  return [times[times.length >> 1], times.at(-1), String(files)];
}

async function timeChoices(page, groups) {
  await page.getByLabel("Show", { exact: true }).selectOption(groups[1]);
  await page.waitForURL(/samples=/);
  await page.getByLabel("against", { exact: true }).selectOption("rest");
  await page.waitForURL(/versus=/);
  const turns = range(10).map((turn) => groups[turn % 2]);
  return page.getByLabel("Show", { exact: true }).evaluate(choose, turns);
}

export async function timeSamples(site, { table, open, memory }) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "treegist-"));
  const study = (name, write, samples) => {
    const files = [name, `${name}.sheet.csv`].map((file) => path.join(folder, file));
    write(files[0], samples);
    const rows = range(samples).map((at) => `S${at},${"abc"[at % 3]}\n`);
    fs.writeFileSync(files[1], `sample,group\n${rows.join("")}`);
    return files;
  };
  const mouse = ["mouse", "mouse-samples"].map((name) => `www/examples/${name}.csv.gz`);
  const studies = [
    ["mouse", mouse, ["diet=Western", "diet=low-fat"]],
    ["crohn", CROHN, ["diagnosis=CD", "diagnosis=no"]],
    ["1,000 reports in a zip", study("reports.zip", writeReports, 1000), ["group=a", "group=b"]],
    ["5,000 × 20,000, 5% filled", study("table.tsv", writeTable, 5000), ["group=a", "group=b"]],
  ];
  const rows = [];
  for (const [name, files, groups] of studies.filter((study) => study[1].every((file) => fs.existsSync(file)))) {
    const page = await site.visit("example=paper");
    await page.evaluate(() => {
      globalThis.shares = new Set();
      setInterval(() => globalThis.shares.add(document.querySelector("progress")?.value), 50);
    });
    const start = performance.now();
    await open(page, files);
    const opened = performance.now() - start;
    const steps = await page.evaluate(() => [...globalThis.shares].filter(Boolean).length);
    const choices = await timeChoices(page, groups);
    rows.push([name, opened, String(steps), ...choices, process.platform === "linux" ? await memory(site.browser) : ""]);
    await page.close();
  }
  fs.rmSync(folder, { recursive: true });
  table(
    "Samples (ms)",
    ["data", "files to picture", "steps of progress", "other groups, median", "slowest", "files read meanwhile", "memory (MB)"],
    rows,
  );
}
