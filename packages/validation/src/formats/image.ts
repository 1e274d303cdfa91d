import { ruleMessages } from '../messages/catalogue.js';
import { checkCounts, unknownName } from '../mistakes.js';
import { accept, type Eventually, type RuleOutcome, refuse } from '../outcome.js';
import { type Size, spanOf } from '../size.js';
import { bareExtensions, refuseLarge } from './file.js';
import { type ImageHeader, readImageHeader, WINDOW } from './image-header.js';

/** Options of the `image` type. */
export interface ImageOptions {
  /** The formats to accept, whatever the file is called; all but `webp` by default. */
  extensions?: readonly ('bmp' | 'gif' | 'jpeg' | 'jpg' | 'png' | 'webp')[];
  width?: Size;
  height?: Size;
  /** In bytes. */
  maxSize?: number;
}

const FORMATS = ['bmp', 'gif', 'jpeg', 'png', 'webp'];
const SIDES = [
  ['width', ruleMessages.imageWidth, ruleMessages.imageWidthMin],
  ['height', ruleMessages.imageHeight, ruleMessages.imageHeightMin],
] as const;

/** Lists the formats that the options accept. */
export function imageFormats({
  extensions = ['bmp', 'gif', 'jpeg', 'png'],
}: ImageOptions): string[] {
  const formats = bareExtensions(extensions).map((name) => (name === 'jpg' ? 'jpeg' : name));
  for (const format of formats) {
    if (!FORMATS.includes(format)) unknownName('image format', format, FORMATS);
  }
  return [...new Set(formats)];
}

function headerOfBytes(bytes: Uint8Array): ImageHeader | undefined {
  const reader = readImageHeader();
  let request = reader.next();
  while (!request.done) request = reader.next(bytes.subarray(request.value));
  return request.value;
}

async function headerOfBlob(blob: Blob): Promise<ImageHeader | undefined> {
  const reader = readImageHeader();
  let request = reader.next();
  while (!request.done) {
    const part = await blob.slice(request.value, request.value + WINDOW).arrayBuffer();
    request = reader.next(new Uint8Array(part));
  }
  return request.value;
}

/** Makes the check of an image, which reads only its header and ignores its name and type. */
export function imageParser(options: ImageOptions): (input: unknown) => Eventually<RuleOutcome> {
  const { maxSize } = options;
  checkCounts('image', { maxSize });
  const formats = imageFormats(options);
  const sides = SIDES.map(([side, between, atLeast]) => {
    const span = spanOf(side, options[side] ?? { gte: 1 }, Infinity);
    return { side, ...span, message: span.max === Infinity ? atLeast : between };
  });

  const judge = (input: unknown, header: ImageHeader | undefined): RuleOutcome => {
    if (!header || !formats.includes(header.format)) {
      return refuse(input, ruleMessages.imageFormat, { extensions: formats.join(', ') });
    }
    const wrong = sides.find(({ side, min, max }) => header[side] < min || header[side] > max);
    return wrong ? refuse(input, wrong.message, { min: wrong.min, max: wrong.max }) : accept(input);
  };
  return (input) => {
    if (input instanceof Uint8Array) {
      return refuseLarge(input, input.length, maxSize) ?? judge(input, headerOfBytes(input));
    }
    if (!(input instanceof Blob)) return judge(input, undefined);
    return (
      refuseLarge(input, input.size, maxSize) ??
      headerOfBlob(input).then((header) => judge(input, header))
    );
  };
}
