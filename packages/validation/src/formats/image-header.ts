// image-size and image-dimensions are not used: they take text that starts with `GIF89a` for a
// picture, and cannot seek in a Blob, as a JPEG with long metadata needs.

/** What the first bytes of an image say about it. */
export interface ImageHeader {
  format: string;
  width: number;
  height: number;
}

/** A reader that asks for the bytes from an offset on, so that its source may be slow or fast. */
export type HeaderReader = Generator<number, ImageHeader | undefined, Uint8Array>;

const MAX_JPEG_SEGMENTS = 1000;

const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

function hasText(bytes: Uint8Array, offset: number, text: string): boolean {
  return [...text].every((character, index) => bytes[offset + index] === character.charCodeAt(0));
}

function readPng(bytes: Uint8Array, view: DataView): ImageHeader | undefined {
  if (bytes.length < 33 || !hasText(bytes, 0, '\x89PNG\r\n\x1a\n\0\0\0\rIHDR')) return undefined;
  return { format: 'png', width: view.getUint32(16), height: view.getUint32(20) };
}

function readGif(bytes: Uint8Array, view: DataView): ImageHeader | undefined {
  if (!hasText(bytes, 0, 'GIF87a') && !hasText(bytes, 0, 'GIF89a')) return undefined;
  const flags = bytes[10] ?? 0;
  const palette = flags & 0x80 ? 6 << (flags & 7) : 0;
  // An extension or a picture must follow the palette; text that merely starts with GIF89a fails.
  if (!hasText(bytes, 13 + palette, '!') && !hasText(bytes, 13 + palette, ',')) return undefined;
  return { format: 'gif', width: view.getUint16(6, true), height: view.getUint16(8, true) };
}

function readBmp(bytes: Uint8Array, view: DataView): ImageHeader | undefined {
  if (bytes.length < 26 || !hasText(bytes, 0, 'BM')) return undefined;
  const size = view.getUint32(14, true);
  if (size === 12) {
    return { format: 'bmp', width: view.getUint16(18, true), height: view.getUint16(20, true) };
  }
  if (![40, 52, 56, 64, 108, 124].includes(size)) return undefined;
  const height = Math.abs(view.getInt32(22, true));
  return { format: 'bmp', width: view.getInt32(18, true), height };
}

function readWebp(bytes: Uint8Array, view: DataView): ImageHeader | undefined {
  if (bytes.length < 30 || !hasText(bytes, 0, 'RIFF')) return undefined;
  const sized = (width: number, height: number): ImageHeader => ({ format: 'webp', width, height });
  if (hasText(bytes, 8, 'WEBPVP8X')) {
    return sized((view.getUint32(23, true) >>> 8) + 1, (view.getUint32(26, true) >>> 8) + 1);
  }
  if (hasText(bytes, 8, 'WEBPVP8L') && bytes[20] === 0x2f) {
    const bits = view.getUint32(21, true);
    return sized((bits & 0x3fff) + 1, ((bits >>> 14) & 0x3fff) + 1);
  }
  if (hasText(bytes, 8, 'WEBPVP8 ') && hasText(bytes, 23, '\x9d\x01\x2a')) {
    return sized(view.getUint16(26, true) & 0x3fff, view.getUint16(28, true) & 0x3fff);
  }
  return undefined;
}

function* readJpeg(): HeaderReader {
  let offset = 2;
  for (let segment = 0; segment < MAX_JPEG_SEGMENTS; segment++) {
    const bytes = yield offset;
    const marker = bytes[1] ?? 0;
    if (bytes.length < 9 || bytes[0] !== 0xff || marker === 0xda) return undefined;
    const view = viewOf(bytes);
    const startsFrame = marker >= 0xc0 && marker <= 0xcf && ![0xc4, 0xc8, 0xcc].includes(marker);
    if (startsFrame) return { format: 'jpeg', width: view.getUint16(7), height: view.getUint16(5) };
    offset += marker === 0xff ? 1 : 2 + view.getUint16(2);
  }
  return undefined;
}

/** How many bytes a source must give for each request, unless it ends sooner. */
export const WINDOW = 1024;

/** Finds the format and the size of an image from its content. */
export function* readImageHeader(): HeaderReader {
  const bytes = yield 0;
  const view = viewOf(bytes);
  const header = hasText(bytes, 0, '\xff\xd8\xff')
    ? yield* readJpeg()
    : (readPng(bytes, view) ??
      readGif(bytes, view) ??
      readBmp(bytes, view) ??
      readWebp(bytes, view));
  return header && header.width > 0 && header.height > 0 ? header : undefined;
}
