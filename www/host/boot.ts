// Starts the page, and lends it the browser's services under one name, which `src/ui/services/host.rs` mirrors.
import init from "treegist-page";
import catalog from "../examples/catalog.json";
import * as downloads from "./downloads";
import { EngineWorker, compiled, prepare } from "./engine";
import * as network from "./network";
import { embeddedData, takeSavedData, wholePage } from "./parts";
import * as storage from "./storage";

const treegistHost = {
  ...downloads,
  ...network,
  ...storage,
  embeddedData,
  wholePage,
  examples: () => catalog,
  startWorker: () => new EngineWorker(),
};

function giveUp(sentence: string): void {
  const message = document.querySelector("#boot p");
  message?.setAttribute("role", "alert");
  message?.replaceChildren(sentence);
}

async function start(): Promise<void> {
  if (typeof WebAssembly !== "object") {
    return giveUp(
      "treegist needs WebAssembly, which this browser lacks or has switched off. Try a current Firefox or Chrome.",
    );
  }
  try {
    takeSavedData();
    Object.assign(globalThis, { treegistHost });
    prepare().catch(() => undefined);
    await init({ module_or_path: await compiled("page") });
    document.getElementById("boot")?.remove();
  } catch (error) {
    giveUp(`treegist could not start (${String(error)}). Reload the page, or try a current Firefox or Chrome.`);
  }
}

if (document.readyState === "loading") addEventListener("DOMContentLoaded", start);
else void start();
