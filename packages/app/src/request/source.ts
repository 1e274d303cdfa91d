import type { Readable } from 'node:stream';

/** A request as a transport (node:http or fetch) hands it over. */
export interface RequestSource {
  readonly method: string;
  /** The path and query, still percent-encoded. */
  readonly target: string;
  readonly secure: boolean;
  /** The address of the other end of the connection. */
  readonly peer: string;
  readonly host: string;
  readonly signal: AbortSignal;
  /** `name` is in lower case. */
  header(name: string): string | null;
  headerEntries(): Iterable<[string, string]>;
  body(): Readable | null;
}
