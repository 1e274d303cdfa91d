import { randomBytes } from 'node:crypto';

/** Shared by a pool's connections: it goes up when their prepared statements may be stale. */
export interface SchemaVersion {
  value: number;
}

const longestNamedSql = 8000;
const missesBeforeRenewal = 10_000;

/** Names the statements of one connection, so that the server parses and plans each only once. */
export class StatementNames {
  readonly #names = new Map<string, string>();
  // Should a pooler go unnoticed, a name is at worst unknown, and never another client's statement.
  readonly #prefix = `weppy_${randomBytes(6).toString('hex')}_`;
  #version: number;
  #issued = 0;
  #misses = 0;

  constructor(
    private readonly limit: number,
    private readonly schema: SchemaVersion,
  ) {
    this.#version = schema.value;
  }

  /** Whether the names are spent on statements no longer in use, so a new connection would pay. */
  get isExhausted(): boolean {
    return this.limit > 0 && this.#misses > missesBeforeRenewal;
  }

  nameFor(sql: string): string | undefined {
    if (this.#version !== this.schema.value) {
      this.#version = this.schema.value;
      this.#names.clear();
    }
    const known = this.#names.get(sql);
    if (known !== undefined) return known;
    if (sql.length > longestNamedSql || !/^(?:select|insert|update|delete|with)\b/i.test(sql)) {
      return undefined;
    }
    if (this.#issued >= this.limit) {
      this.#misses++;
      return undefined;
    }
    const name = `${this.#prefix}${++this.#issued}`;
    this.#names.set(sql, name);
    return name;
  }

  /** Makes every connection of the pool prepare its statements again. */
  schemaChanged(): void {
    this.schema.value++;
  }
}
