// @ts-check
// A plain static server on the loopback address, with no headers but the content type.
//   node scripts/serve.js FOLDER PORT
import fs from "node:fs";
import http from "node:http";
import path from "node:path";

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
};

/** @param {string} folder */
export function staticServer(folder) {
  return http.createServer(async (request, response) => {
    try {
      const name = decodeURIComponent(new URL(request.url ?? "/", "http://localhost").pathname);
      const file = path.join(folder, path.normalize(name), name.endsWith("/") ? "index.html" : "");
      const content = await fs.promises.readFile(file);
      const type = TYPES[path.extname(file)] ?? "application/octet-stream";
      response.writeHead(200, { "content-type": type, "content-length": content.length }).end(content);
    } catch {
      response.writeHead(404, { "content-type": "text/plain" }).end("Not found\n");
    }
  });
}

if (path.basename(process.argv[1] ?? "") === "serve.js") {
  const [folder = "dist", port = "8080"] = process.argv.slice(2);
  staticServer(folder)
    .on("error", (error) => {
      console.error(`Can't serve on port ${port} (${error.message}). Choose another, as in: make serve PORT=8081`);
      process.exit(1);
    })
    .listen(Number(port), "127.0.0.1", () => console.log(`treegist is at http://127.0.0.1:${port}/`));
}
