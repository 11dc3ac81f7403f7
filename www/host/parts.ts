// The app's own files. They come from the host's folder or, in a saved page, from the page itself; once read they
// stay in memory, so a new deployment can't change them under an open page.

const NAMES = ["page.wasm", "worker.wasm", "worker.js"] as const;
type Name = (typeof NAMES)[number] | "shell.txt" | "page-worker.js";

/** The folder that the page is in. A saved page in a `srcdoc` or `blob:` frame has none, only an address. */
export const HOME = URL.canParse(".", location.href) ? new URL(".", location.href).href : location.href;

const parts = new Map<Name, Promise<Blob>>();
let savedData: Blob | undefined;
let savedShell: string | undefined;

/** The folder that a meta element of the page names. A saved page has none. */
export function folder(kind: "app" | "examples"): string | undefined {
  return document.querySelector<HTMLMetaElement>(`meta[name="treegist-${kind}"]`)?.content;
}

/** One of the app's files. */
export function part(name: Name): Promise<Blob> {
  const blob = parts.get(name) ?? read(name);
  parts.set(name, blob);
  blob.catch(() => parts.delete(name));
  return blob;
}

async function read(name: Name): Promise<Blob> {
  const packed = document.getElementById(name)?.textContent;
  if (packed) {
    const bytes = Uint8Array.from(atob(packed), (letter) => letter.charCodeAt(0));
    return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).blob();
  }
  const response = await fetch(`${folder("app")}${name}`);
  if (!response.ok) throw new Error(`${name} is missing from the site (${response.status})`);
  return response.blob();
}

/** In a saved page, sets its data apart from the rest. Call it before the page changes. */
export function takeSavedData(): void {
  const data = document.getElementById("treegist-data");
  if (!data) return;
  savedData = new Blob([data.outerHTML]);
  data.remove();
  savedShell = `<!doctype html>\n${document.documentElement.outerHTML}`;
}

/** The data element of this page, if it is a saved one. */
export function embeddedData(): Blob | undefined {
  return savedData;
}

/** A page that holds the app and this data element. */
export async function wholePage(data: string): Promise<Blob> {
  const shell = savedShell ?? (await (await part("shell.txt")).text());
  const app = savedShell ? [] : await Promise.all(NAMES.map(packedElement));
  const end = shell.lastIndexOf("</body>");
  return new Blob([shell.slice(0, end), ...app, data, shell.slice(end)], { type: "text/html" });
}

async function packedElement(name: Name): Promise<string> {
  const packed = await new Response((await part(name)).stream().pipeThrough(new CompressionStream("gzip"))).blob();
  const address = await new Promise<string>((resolve) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result));
    reader.readAsDataURL(packed);
  });
  return `<script type="text/plain" id="${name}">${address.slice(address.indexOf(",") + 1)}</script>\n`;
}
