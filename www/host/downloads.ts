// Handing files to the user.

/** The most pixels, and the longest side, that every browser's canvas takes. */
const MAX_PIXELS = 2 ** 28;
const MAX_SIDE = 32767;

export function download(name: string, content: Blob | string): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(content instanceof Blob ? content : new Blob([content]));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** Renders SVG text as a PNG of `times` its size, or rejects with a sentence. */
export async function rasterise(svg: string, times: number): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const [width, height] = [image.width * times, image.height * times];
  const tooLarge = `A PNG of ${width} × ${height} pixels is more than the browser can make. Take a smaller one, or the SVG.`;
  if (width * height > MAX_PIXELS || Math.max(width, height) > MAX_SIDE) throw tooLarge;
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext("2d")?.drawImage(image, 0, 0, width, height);
  return canvas.convertToBlob().catch(() => Promise.reject(tooLarge));
}

/** Rejects where the page may not write to the clipboard. */
export async function copy(text: string): Promise<void> {
  await navigator.clipboard.writeText(text);
}
