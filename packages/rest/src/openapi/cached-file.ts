import { createHash } from 'node:crypto';
import { promisify } from 'node:util';
import { type Context, Reply } from '@weppy/app';

interface Prepared {
  readonly plain: Uint8Array;
  readonly zipped: Uint8Array;
  readonly etag: string;
}

/** Content that is made at its first request, then sent compressed and with an ETag. */
export class CachedFile {
  readonly #type: string;
  readonly #make: () => string | Promise<string>;
  #prepared: Promise<Prepared> | undefined;

  constructor(type: string, make: () => string | Promise<string>) {
    this.#type = `${type}; charset=utf-8`;
    this.#make = make;
  }

  forget(): void {
    this.#prepared = undefined;
  }

  async send({ request }: Context<unknown>): Promise<Reply> {
    this.#prepared ??= this.#prepare().catch((error) => {
      this.forget();
      throw error;
    });
    const { plain, zipped, etag } = await this.#prepared;
    const headers = { etag, 'cache-control': 'no-cache', vary: 'Accept-Encoding' };
    if (request.headers.get('if-none-match')?.includes(etag)) {
      return new Reply(null, { status: 304, headers });
    }
    const accepted = request.headers.get('accept-encoding') ?? '';
    if (!/\bgzip\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))/i.test(accepted)) {
      return new Reply(plain, { type: this.#type, headers });
    }
    return new Reply(zipped, {
      type: this.#type,
      headers: { ...headers, 'content-encoding': 'gzip' },
    });
  }

  async #prepare(): Promise<Prepared> {
    const plain = Buffer.from(await this.#make());
    const { gzip } = await import('node:zlib');
    const etag = `W/"${createHash('sha256').update(plain).digest('base64url').slice(0, 22)}"`;
    return { plain, zipped: await promisify(gzip)(plain), etag };
  }
}
