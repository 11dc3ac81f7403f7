// The page's end of a worker. Requests are answered in the order asked.
import type { FromWorker, ToWorker } from "../workers/messages";
import { part } from "./parts";

interface Pending {
  resolve(answer: unknown): void;
  reject(reason: string | null): void;
  progress(share: number): void;
}

let prepared: Promise<[string, WebAssembly.Module]> | undefined;

/** Fetches and compiles the worker once. As a blob it runs from a saved page too, under the page's own policy. */
export function prepare(): Promise<[string, WebAssembly.Module]> {
  prepared ??= Promise.all([
    part("worker.js").then((script) => URL.createObjectURL(new Blob([script], { type: "text/javascript" }))),
    part("worker.wasm").then(async (wasm) => WebAssembly.compile(await wasm.arrayBuffer())),
  ]);
  prepared.catch(() => (prepared = undefined));
  return prepared;
}

export class EngineWorker {
  /** False once it has been stopped or has died. */
  alive = true;
  private readonly pending: Pending[] = [];
  private readonly worker = prepare().then(([script, module]) => {
    const worker = new Worker(script);
    worker.onmessage = (event: MessageEvent<FromWorker>) => this.receive(event.data);
    worker.onerror = (event) => {
      event.preventDefault();
      this.stop(event.message ?? "it could not start");
    };
    worker.postMessage({ module } satisfies ToWorker);
    return worker;
  });

  /** Rejects with the reason if the worker dies, and with null if it is stopped. */
  ask(message: unknown, blobs: Blob[], progress: (share: number) => void): Promise<unknown> {
    return new Promise((resolve, reject) => {
      this.pending.push({ resolve, reject, progress });
      this.worker.then(
        (worker) => worker.postMessage({ message, blobs } satisfies ToWorker),
        (error: unknown) => this.stop(String(error)),
      );
    });
  }

  /** Ends the worker in the middle of whatever it is doing. */
  stop(reason: string | null = null): void {
    this.alive = false;
    this.worker.then(
      (worker) => worker.terminate(),
      () => undefined,
    );
    for (const request of this.pending.splice(0)) request.reject(reason);
  }

  private receive(news: FromWorker): void {
    if ("progress" in news) this.pending[0]?.progress(news.progress);
    else if ("answer" in news) this.pending.shift()?.resolve(news.answer);
    else this.stop(news.died);
  }
}
