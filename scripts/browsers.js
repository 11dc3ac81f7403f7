// @ts-check
// Finds the system's browsers, for the tests, the benchmark and the screenshots. CHROMIUM and FIREFOX override.
import fs from "node:fs";
import path from "node:path";

/** @param {string[]} names */
function onPath(names) {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  return names.flatMap((name) => folders.map((folder) => path.join(folder, name))).find((file) => fs.existsSync(file));
}

export const CHROMIUM = {
  executablePath: process.env.CHROMIUM ?? onPath(["chromium", "chromium-browser", "google-chrome"]),
  args: ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
};

export const FIREFOX = process.env.FIREFOX ?? onPath(["firefox", "firefox-esr"]);
