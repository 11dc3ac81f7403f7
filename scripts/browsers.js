// @ts-check
// Finds the system's browsers, for the tests, the benchmark and the screenshots. CHROMIUM and FIREFOX override.
import fs from "node:fs";
import path from "node:path";
import { chromium } from "@playwright/test";

/**
 * Ubuntu's browsers are scripts that start a snap, which can't read the tests' files.
 * @param {string} file
 */
function isSnap(file) {
  return file.startsWith("/snap/") || (fs.statSync(file).size < 1e5 && fs.readFileSync(file, "utf8").includes("/snap/bin/"));
}

/**
 * @param {string[]} names of programs on PATH
 * @param {string[]} others by their whole paths
 */
function find(names, others) {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const onPath = names.flatMap((name) => folders.map((folder) => path.join(folder, name)));
  return [...onPath, ...others].find((file) => fs.existsSync(file) && !isSnap(file));
}

const MAC_CHROME = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";
const MAC_FIREFOX = "/Applications/Firefox.app/Contents/MacOS/firefox";

export const CHROMIUM = {
  executablePath:
    process.env.CHROMIUM ??
    find(["chromium", "chromium-browser", "google-chrome"], [MAC_CHROME, chromium.executablePath()]),
  args: ["--disable-background-networking", "--disable-component-update", "--disable-quic"],
};

export const FIREFOX = process.env.FIREFOX ?? find(["firefox", "firefox-esr"], [MAC_FIREFOX]);

/** @param {"chromium" | "firefox"} browser */
export const has = (browser) => Boolean(browser === "firefox" ? FIREFOX : CHROMIUM.executablePath);
