// Handing files to the user.

/** The most pixels, and the longest side, that a desktop browser's canvas takes. */
const MAX_PIXELS = 2 ** 28;
const MAX_SIDE = 32767;
/** The most pixels that iOS takes. */
const SAFE_PIXELS = 2 ** 24;

/** Whether a canvas holds what is drawn on it. One past the browser's limit stays blank, with no error. */
function works(context: OffscreenCanvasRenderingContext2D): boolean {
  const [x, y] = [context.canvas.width - 1, context.canvas.height - 1];
  try {
    context.fillRect(x, y, 1, 1);
    return context.getImageData(x, y, 1, 1).data[3] === 255;
  } catch {
    return false;
  } finally {
    context.clearRect(x, y, 1, 1);
  }
}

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
  const context = canvas.getContext("2d");
  if (!context || (width * height > SAFE_PIXELS && !works(context))) throw tooLarge;
  context.drawImage(image, 0, 0, width, height);
  return canvas.convertToBlob().catch(() => Promise.reject(tooLarge));
}

/** Rejects where the page may not write to the clipboard. */
export async function copy(text: string): Promise<void> {
  await navigator.clipboard.writeText(text);
}
