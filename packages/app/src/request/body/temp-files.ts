import { openAsBlob } from 'node:fs';
import { appendFile, type FileHandle, mkdtemp, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** One request's temporary files, written one at a time and removed together. */
export class TempFiles {
  #folder: string | undefined;
  #open: { id: number; handle: FileHandle } | undefined;
  #queue: Promise<void> = Promise.resolve();
  #removed = false;

  /** Queues bytes for the end of file `id`; a failure surfaces in `written`. */
  append(id: number, chunk: Buffer): void {
    this.#enqueue(async () => {
      if (this.#removed) return;
      this.#folder ??= await mkdtemp(join(tmpdir(), 'weppy-upload-'));
      if (this.#open?.id !== id) {
        await this.#close();
        this.#open = { id, handle: await open(join(this.#folder, String(id)), 'a', 0o600) };
      }
      await appendFile(this.#open.handle, chunk);
    });
  }

  /** Resolves when everything queued is on disk. */
  written(): Promise<void> {
    return this.#queue;
  }

  /** File `id` as a blob that reads from disk on demand. */
  async blob(id: number): Promise<Blob> {
    this.#enqueue(() => this.#close());
    await this.#queue;
    return openAsBlob(join(this.#folder as string, String(id)));
  }

  /** Deletes the files, and ignores later writes. */
  async remove(): Promise<void> {
    this.#removed = true;
    await this.#queue.catch(() => {});
    await this.#close().catch(() => {});
    if (this.#folder !== undefined) await rm(this.#folder, { recursive: true, force: true });
  }

  #enqueue(task: () => Promise<void>): void {
    this.#queue = this.#queue.then(task);
    this.#queue.catch(() => {});
  }

  async #close(): Promise<void> {
    const current = this.#open;
    this.#open = undefined;
    await current?.handle.close();
  }
}
