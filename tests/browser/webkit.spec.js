// The main flow in WebKit, over WebDriver. It runs where Debian's or Ubuntu's webkit2gtk-driver and xvfb are installed.
import { spawn, spawnSync } from "node:child_process";
import http from "node:http";
import { EDGES, expect, listen, test } from "./app.js";

const has = (program) => spawnSync("sh", ["-c", `command -v ${program}`]).status === 0;

test("WebKit opens files, follows the slider, finds the optimum and draws a saved page", async ({ site }) => {
  test.skip(!has("WebKitWebDriver") || !has("xvfb-run"), "webkit2gtk-driver or xvfb is not installed");
  const { origin, close } = await listen(http.createServer());
  await close();
  const port = `--port=${new URL(origin).port}`;
  const driver = spawn("xvfb-run", ["-a", "-s", "-screen 0 1440x900x24", "WebKitWebDriver", port], { detached: true, stdio: "ignore" });
  const call = async (path, body) => {
    const response = await fetch(origin + path, { method: "POST", body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error} ${value.message}`);
    return value;
  };
  try {
    await expect(() => fetch(`${origin}/status`)).toPass();
    const session = `/session/${(await call("/session", { capabilities: {} })).sessionId}`;
    const run = (script, ...args) => call(`${session}/execute/sync`, { script, args });
    // On failure, this says what the page shows instead.
    const look = "return !!document.querySelector(arguments[0]) || document.body.innerText.slice(0, 2000)";
    const shown = (selector) => expect.poll(() => run(look, selector), { message: selector }).toBe(true);
    const element = async (value) =>
      `${session}/element/${Object.values(await call(`${session}/element`, { using: "css selector", value }))[0]}`;
    const click = (selector) => run("document.querySelector(arguments[0]).click()", selector);

    await call(`${session}/url`, { url: `${site.url}#example=mesh&k=5` });
    await shown('[data-node-id="C04"]');
    await call(`${await element("input[type=file]")}/value`, { text: EDGES.join("\n") });
    await shown('svg[data-summary][data-score="200"]');
    // Home, then the right arrow.
    await call(`${await element("input[type=range]")}/value`, { text: `\uE011${"\uE014".repeat(4)}` });
    await shown('svg[data-summary][data-k="5"][data-score="160"]');
    await click("footer .methods button:nth-of-type(2)");
    await shown('svg[data-summary][data-method="ots"][data-score="160"]');

    await run("treegistHost.download = async (_, content) => (window.saved = await content.text())");
    await run("[...document.querySelectorAll('#export button')].find((item) => /web page/.test(item.textContent)).click()");
    await expect.poll(() => run("return Boolean(window.saved)")).toBe(true);
    site.put("saved.html", await run("return window.saved"));
    await call(`${session}/url`, { url: `${site.url}saved.html` });
    await shown('svg[data-summary][data-method="ots"][data-score="160"]');
  } finally {
    process.kill(-driver.pid);
  }
});
