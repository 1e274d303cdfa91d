import { randomUUID } from 'node:crypto';
import { type FileHandle, open, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deserialize, serialize } from 'node:v8';
import type { Awaitable, Result } from './driver.js';

/** Reads a cursor to its end. */
export type Drain = (cursor: AsyncIterable<Result>) => Promise<void>;

async function openNameless(): Promise<FileHandle> {
  const path = join(tmpdir(), `weppy-rows-${randomUUID()}`);
  const file = await open(path, 'wx+', 0o600);
  await rm(path);
  return file;
}

/**
 * Drains a cursor into a temporary file and then replays it, so that the connection is free for
 * the queries of the loop that reads the rows. The first batch stays in memory.
 */
export async function* bufferToDisk(
  fill: (drain: Drain) => Awaitable<unknown>,
): AsyncGenerator<Result> {
  const held: { first?: Result; file?: FileHandle } = {};
  const lengths: number[] = [];
  try {
    await fill(async (cursor) => {
      for await (const batch of cursor) {
        if (!held.first) {
          held.first = batch;
          continue;
        }
        const bytes = serialize(batch.rows);
        held.file ??= await openNameless();
        await held.file.writeFile(bytes);
        lengths.push(bytes.length);
      }
    });
    if (!held.first) return;
    yield held.first;
    let position = 0;
    for (const length of lengths) {
      const bytes = Buffer.alloc(length);
      await held.file?.read(bytes, 0, length, position);
      position += length;
      yield { ...held.first, rows: deserialize(bytes) };
    }
  } finally {
    await held.file?.close();
  }
}
