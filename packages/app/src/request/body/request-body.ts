import { PassThrough, Readable } from 'node:stream';
import { decodeText } from '../../http/charset.js';
import { type HeaderValue, parseHeaderValue } from '../../http/header-value.js';
import { HttpError } from '../../http/http-error.js';
import type { RequestSource } from '../source.js';
import type { TypedForm } from './form-part.js';
import { parseJson } from './json.js';
import { type BodyLimits, tooLarge } from './limits.js';
import { type Feed, multipartCeiling, parseMultipart } from './multipart.js';
import { readChunks } from './read-chunks.js';
import { type RequestPart, requestPart } from './request-part.js';
import { TempFiles } from './temp-files.js';
import { parseUrlEncoded } from './urlencoded.js';

/** Reads one request's body within its limits, and remembers what it read. */
export class RequestBody {
  readonly #source: RequestSource;
  readonly #limits: BodyLimits;
  readonly #timeout: number;
  readonly #type: HeaderValue;
  #bytes: Promise<Buffer> | undefined;
  #json: Promise<unknown> | undefined;
  #form: Promise<FormData> | undefined;
  #partTypes: TypedForm['types'] = [];
  #tempFiles: TempFiles | undefined;
  #taken = false;

  constructor(source: RequestSource, limits: BodyLimits, timeout: number) {
    this.#source = source;
    this.#limits = limits;
    this.#timeout = timeout;
    this.#type = parseHeaderValue(source.header('content-type') ?? '');
  }

  bytes(): Promise<Buffer> {
    return this.#buffered('The body', this.#limits.raw);
  }

  async text(): Promise<string> {
    return this.#decode(await this.bytes());
  }

  json(): Promise<unknown> {
    this.#json ??= this.#buffered('The JSON body', this.#limits.json).then((bytes) =>
      parseJson(this.#decode(bytes), this.#limits.nesting),
    );
    return this.#json;
  }

  form(): Promise<FormData> {
    this.#form ??= this.#readForm();
    return this.#form;
  }

  async parts(): Promise<RequestPart[]> {
    const entries = [...(await this.form())];
    return entries.map((entry, at) => requestPart(entry, this.#partTypes[at] ?? '', this.#limits));
  }

  /** The body as a web stream that takes nothing from the client until it is read. */
  stream(): ReadableStream<Uint8Array> {
    const { upload } = this.#limits;
    const buffer = new PassThrough();
    let chunks: AsyncIterator<Buffer> | undefined;
    const start = (): AsyncIterator<Buffer> => {
      const feed = this.#feed('The body', upload, upload);
      feed((chunk) => new Promise((resolve) => buffer.write(chunk, () => resolve()))).then(
        () => buffer.end(),
        (error) => buffer.destroy(error),
      );
      return buffer[Symbol.asyncIterator]();
    };
    const pull = async (controller: ReadableStreamDefaultController): Promise<void> => {
      chunks ??= start();
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(value);
    };
    return new ReadableStream({ pull }, { highWaterMark: 0 });
  }

  /** Removes the temporary files, if there are any. */
  dispose(): Promise<void> | undefined {
    return this.#tempFiles?.remove();
  }

  #decode(bytes: Buffer): string {
    return decodeText(bytes, this.#type.parameters.get('charset'), 'The body');
  }

  async #readForm(): Promise<FormData> {
    const { value: type, parameters } = this.#type;
    const limits = this.#limits;
    if (type === 'multipart/form-data') {
      this.#tempFiles = new TempFiles();
      const feed = this.#feed('The upload', limits.upload, multipartCeiling(limits));
      const { form, types } = await parseMultipart(feed, this.#type, limits, this.#tempFiles);
      this.#partTypes = types;
      return form;
    }
    const bytes = await this.#buffered('The form', limits.form);
    if (type === 'application/x-www-form-urlencoded' || bytes.length === 0) {
      return parseUrlEncoded(bytes, parameters.get('charset'), limits.fields);
    }
    throw new HttpError(
      415,
      'A form must be sent as application/x-www-form-urlencoded or multipart/form-data, ' +
        `not ${type === '' ? 'without a Content-Type' : `as ${type}`}.`,
    );
  }

  #buffered(what: string, limit: number): Promise<Buffer> {
    if (this.#bytes !== undefined) {
      return this.#bytes.then((it) =>
        it.length > limit ? Promise.reject(tooLarge(what, limit)) : it,
      );
    }
    const chunks: Buffer[] = [];
    this.#bytes = this.#read(what, limit, limit, (chunk) => void chunks.push(chunk)).then(() =>
      chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks),
    );
    return this.#bytes;
  }

  #feed(what: string, limit: number, ceiling: number): Feed {
    return (sink) => this.#bytes?.then(sink) ?? this.#read(what, limit, ceiling, sink);
  }

  async #read(
    what: string,
    limit: number,
    ceiling: number,
    sink: (chunk: Buffer) => Promise<void> | undefined,
  ): Promise<void> {
    if (this.#taken) {
      throw new Error('The body was streamed by form() or web(). To keep it, call bytes() first.');
    }
    this.#taken = true;
    const encoding = this.#source.header('content-encoding');
    if (encoding !== null && !/^(identity|utf-?8)?$/i.test(encoding)) {
      throw new HttpError(415, 'The body has a Content-Encoding. Send it uncompressed.', {
        headers: { 'accept-encoding': 'identity' },
      });
    }
    if (Number(this.#source.header('content-length')) > ceiling) throw tooLarge(what, limit);
    let size = 0;
    await readChunks(this.#source.body() ?? Readable.from([]), this.#timeout, (chunk) => {
      size += chunk.length;
      if (size > ceiling) throw tooLarge(what, limit);
      return sink(chunk);
    });
  }
}
