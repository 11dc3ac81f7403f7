// @ts-check
// Turns Trunk's output into the site. The app and the examples each go into a folder named after their content, so
// a browser can never pair one deployment's page with another's worker.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { build } from "esbuild";
// @ts-expect-error The package has no types.
import subsetFont from "subset-font";

const site = process.env.TRUNK_STAGING_DIR ?? "dist";
const POLICY = "default-src 'none'; base-uri 'none'; form-action 'none'; img-src 'self' blob: data:";

/** @param {string} name */
const staged = (name) => path.join(site, name);

/** @param {string} text */
const allowed = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

/**
 * @param {string} entry
 * @param {import("esbuild").BuildOptions} [options]
 */
async function bundle(entry, options = {}) {
  const result = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    write: false,
    target: "es2022",
    alias: { "treegist-page": path.resolve(staged("page.js")), "treegist-worker": path.resolve(staged("worker.js")) },
    // The glue's default address for its wasm, which is never used.
    define: { "import.meta.url": '""' },
    ...options,
  });
  return result.outputFiles?.[0]?.text ?? "";
}

/**
 * Writes files into a folder named after their content, and returns that name.
 * @param {string} prefix
 * @param {Record<string, string | Buffer>} files
 */
function writeFolder(prefix, files) {
  const hash = createHash("sha256");
  for (const [name, content] of Object.entries(files)) hash.update(name).update(content);
  const folder = `${prefix}-${hash.digest("hex").slice(0, 12)}`;
  fs.mkdirSync(staged(folder));
  for (const [name, content] of Object.entries(files)) fs.writeFileSync(staged(`${folder}/${name}`), content);
  return folder;
}

const template = fs.readFileSync("index.html", "utf8").replace(/\s*<link\s+data-trunk[^>]*>/g, "");
/** @param {string[]} head */
const page = (head) => template.replace("<!-- app -->", () => head.join("\n    "));

const font = "node_modules/@fontsource-variable/inter";
/** @type {Buffer} Only the weights in use, which saves a third. */
const typeface = await subsetFont(fs.readFileSync(`${font}/files/inter-latin-wght-normal.woff2`), null, {
  keepAllGlyphs: true,
  targetFormat: "woff2",
  variationAxes: { wght: { min: 400, max: 700 } },
});
const icon = `<link rel="icon" href="data:image/svg+xml;base64,${fs.readFileSync("www/icon.svg", "base64")}" />`;
const [boot, worker, pageWorker, serviceWorker, style] = await Promise.all([
  bundle("www/host/boot.ts"),
  bundle("www/workers/engine.ts"),
  bundle("www/workers/engine.ts", { alias: { "treegist-worker": path.resolve(staged("page.js")) } }),
  bundle("www/workers/service.ts"),
  bundle("www/styles/index.css", { external: ["inter.woff2"], target: [] }),
]);

const wholeStyle = style.replace("inter.woff2", `data:font/woff2;base64,${typeface.toString("base64")}`);
const shell = page([
  '<meta name="treegist-saved" content="1" />',
  `<meta http-equiv="Content-Security-Policy" content="${POLICY}; script-src ${allowed(boot)} 'wasm-unsafe-eval'; ` +
    `worker-src blob:; style-src ${allowed(wholeStyle)}; font-src data:" />`,
  icon,
  `<style>${wholeStyle}</style>`,
  `<script>${boot}</script>`,
]);

const files = {
  "boot.js": boot,
  "worker.js": worker,
  "page-worker.js": pageWorker,
  "page.wasm": fs.readFileSync(staged("page_bg.wasm")),
  "worker.wasm": fs.readFileSync(staged("worker_bg.wasm")),
  "style.css": style,
  "inter.woff2": typeface,
  "shell.txt": shell,
};
for (const name of fs.readdirSync(site)) fs.rmSync(staged(name), { recursive: true });
const app = writeFolder("app", { ...files, "files.json": JSON.stringify(Object.keys(files)) });
const tables = fs.readdirSync("www/examples").filter((name) => name.endsWith(".gz"));
const examples = writeFolder(
  "examples",
  Object.fromEntries(tables.map((name) => [name, fs.readFileSync(`www/examples/${name}`)])),
);

// Links may name data on any host, so only `connect-src` is open.
const index = page([
  `<meta http-equiv="Content-Security-Policy" content="${POLICY}; script-src 'self' 'wasm-unsafe-eval'; ` +
    `worker-src 'self' blob:; style-src 'self'; font-src 'self'; connect-src *" />`,
  `<meta name="treegist-app" content="${app}/" />`,
  `<meta name="treegist-examples" content="${examples}/" />`,
  icon,
  `<link rel="stylesheet" href="${app}/style.css" />`,
  `<script defer src="${app}/boot.js"></script>`,
]);
fs.writeFileSync(staged("index.html"), index);
fs.writeFileSync(staged("service-worker.js"), serviceWorker);
fs.writeFileSync(staged("config.json"), "{}\n");
const credits = ["www/examples/CREDITS.txt", `${font}/LICENSE`].map((file) => fs.readFileSync(file, "utf8"));
fs.writeFileSync(staged("CREDITS.txt"), credits.join("\n\nThe type face, Inter\n====================\n\n"));
