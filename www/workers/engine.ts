// The worker: takes the compiled engine, then answers requests one at a time.
import init, { answer } from "treegist-worker";
import type { FromWorker, ToWorker } from "./messages";

const PROGRESS_MS = 50;

let ready: Promise<unknown> | undefined;
let reported = 0;

function send(news: FromWorker): void {
  self.postMessage(news);
}

function progress(share: number): void {
  if (performance.now() - reported < PROGRESS_MS) return;
  reported = performance.now();
  send({ progress: share });
}

self.onmessage = async ({ data }: MessageEvent<ToWorker>) => {
  try {
    if ("module" in data) ready = init({ module_or_path: data.module });
    await ready;
    if ("message" in data) send({ answer: answer(data.message, data.blobs, progress) });
  } catch (error) {
    // A trap, which is how running out of memory shows, leaves the engine's memory in no known state.
    send({ died: String(error) });
  }
};
