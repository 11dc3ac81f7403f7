// What wasm-bindgen writes for the two wasm programs.

declare module "treegist-page" {
  export default function init(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
}

declare module "treegist-worker" {
  export default function init(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  export function answer(message: unknown, blobs: Blob[], progress: (share: number) => void): unknown;
}
