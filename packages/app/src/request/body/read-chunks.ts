import type { Readable } from 'node:stream';
import { HttpError } from '../../http/http-error.js';

/** Past its first `timeout`, a body must average this many bytes a millisecond (about 1 kB/s). */
const SLOWEST_RATE = 1;

const cutShort = (): HttpError => new HttpError(400, 'The request ended before its body did.');

/**
 * Feeds a body to `sink`, waiting whenever that returns a promise, and gives up on a client that
 * stalls for `timeout` milliseconds or only trickles.
 */
export function readChunks(
  stream: Readable,
  timeout: number,
  sink: (chunk: Buffer) => Promise<void> | undefined,
): Promise<void> {
  return new Promise((resolve, reject) => {
    if (stream.destroyed) return reject(cutShort());
    let credit = timeout;
    let waitingSince = performance.now();
    let busy: Promise<void> | undefined;
    let stopped = false;

    const stop = (error?: unknown): void => {
      if (stopped) return;
      stopped = true;
      clearTimeout(timer);
      stream.off('data', onData).pause();
      if (error !== undefined) reject(error);
      else if (busy) busy.then(resolve, reject);
      else resolve();
    };
    const tooSlow = (): void => stop(new HttpError(408, 'The request body arrived too slowly.'));
    const timer = setTimeout(() => busy || tooSlow(), Math.min(timeout, 2 ** 31 - 1));

    const waitForMore = (): void => {
      busy = undefined;
      if (stopped) return;
      waitingSince = performance.now();
      timer.refresh();
      stream.resume();
    };
    const onData = (chunk: Buffer): void => {
      credit += chunk.length / SLOWEST_RATE - (performance.now() - waitingSince);
      if (credit < 0) {
        tooSlow();
        return;
      }
      try {
        busy = sink(chunk);
        if (busy === undefined) waitForMore();
        else {
          stream.pause();
          busy.then(waitForMore, stop);
        }
      } catch (error) {
        stop(error);
      }
    };

    const onCut = (): void => {
      if (!stopped) stop(cutShort());
    };
    stream.on('data', onData).on('end', stop).on('error', onCut).on('close', onCut);
  });
}
