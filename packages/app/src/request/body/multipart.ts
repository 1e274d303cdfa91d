import type { Readable } from 'node:stream';
import type { HeaderValue } from '../../http/header-value.js';
import {
  assembleForm,
  describePart,
  type FormPart,
  malformed,
  type PartHeaders,
  type TypedForm,
} from './form-part.js';
import { type BodyLimits, tooLarge, tooManyFields } from './limits.js';
import type { TempFiles } from './temp-files.js';

/** Runs a whole body through a sink that may ask it to wait. */
export type Feed = (sink: (chunk: Buffer) => Promise<void>) => Promise<void>;

const PART_HEADER_BYTES = 8192;

/** The most that a multipart body within these limits can weigh, boundaries and headers included. */
export function multipartCeiling({ upload, form, fields }: BodyLimits): number {
  return upload + form + PART_HEADER_BYTES + fields * 512;
}

/** Parses a multipart form, writing its files to disk as they arrive. */
export async function parseMultipart(
  feed: Feed,
  type: HeaderValue,
  limits: BodyLimits,
  tempFiles: TempFiles,
): Promise<TypedForm> {
  const boundary = type.parameters.get('boundary');
  if (!boundary || boundary.length > 200) throw malformed('Content-Type has no usable boundary');
  // Busboy's own front end knows few charsets and drops bad parts silently; its splitter does not.
  const { Dicer } = (await import('@fastify/busboy')).default;
  // The splitter never pauses with so high a mark: waiting for the disk holds the client back.
  const options = { boundary, partHwm: 2 ** 30, maxHeaderSize: PART_HEADER_BYTES };
  const splitter = new Dicer(options);
  const parts: FormPart[] = [];
  const ended: Promise<unknown>[] = [];
  const total = { upload: 0, form: 0 };
  let failure: unknown;

  const take = (part: FormPart, chunk: Buffer): void => {
    const kind = part.isFile ? 'upload' : 'form';
    total[kind] += chunk.length;
    part.size += chunk.length;
    if (total[kind] > limits[kind]) failure ??= tooLarge(`The ${kind}`, limits[kind]);
    if (failure) return;
    if (part.isFile) tempFiles.append(part.id, chunk);
    else part.chunks.push(chunk);
  };
  splitter.on('part', (stream: Readable) => {
    stream.on('error', () => {});
    if (ended.length >= limits.fields) failure ??= tooManyFields(limits.fields);
    if (failure) return;
    ended.push(new Promise((resolve) => stream.on('close', resolve)));
    stream.resume().on('header', (headers: PartHeaders) => {
      try {
        const part = describePart(parts.length, headers);
        parts.push(part);
        stream.on('data', (chunk: Buffer) => take(part, chunk));
      } catch (error) {
        failure ??= error;
      }
    });
  });
  const finished = new Promise<void>((resolve) => {
    splitter.on('finish', resolve).on('error', () => {
      failure ??= malformed('it ends before its closing boundary');
      resolve();
    });
  });

  await feed(async (chunk) => {
    await new Promise((resolve) => splitter.write(chunk, resolve));
    await tempFiles.written();
    if (failure) throw failure;
  });
  splitter.end();
  await finished;
  if (!failure) await Promise.all(ended);
  if (failure) throw failure;
  if (parts.length < ended.length) throw malformed('the headers of a part do not end');
  return assembleForm(parts, type.parameters.get('charset'), tempFiles);
}
