/** A migration that could not be generated, read or run; the message says what to do. */
export class MigrationError extends Error {
  override readonly name: string = 'MigrationError';
  /** The migration at fault, if it is one in particular. */
  readonly migration: string | undefined;

  constructor(message: string, options: { migration?: string; cause?: unknown } = {}) {
    super(message, options);
    this.migration = options.migration;
  }
}

/** Data that a migration has no room for. */
export interface MigrationLoss {
  readonly kind: 'table' | 'column' | 'narrowing' | 'label';
  /** `posts`, `posts.name` or `posts.state.draft`: the key to use in `renames` and the entry for `allowDrop`. */
  readonly target: string;
  readonly description: string;
  /** The new names that it may have been given, likeliest first. */
  readonly candidates: readonly string[];
}

function advice({ target, description, candidates: [likeliest] }: MigrationLoss): string {
  const rename = likeliest
    ? ` (if it was renamed, pass renames: { '${target}': '${likeliest}' })`
    : '';
  return `- ${description}${rename}`;
}

/** Thrown by `generate` and `down` when they would drop or narrow data that they were not told to. */
export class MigrationDataLossError extends MigrationError {
  override readonly name: string = 'MigrationDataLossError';
  readonly losses: readonly MigrationLoss[];

  constructor(losses: readonly MigrationLoss[]) {
    const targets = losses.map(({ target }) => `'${target}'`).join(', ');
    super(
      [
        'This migration could lose data:',
        ...losses.map(advice),
        `To go ahead, pass allowDrop: [${targets}].`,
      ].join('\n'),
    );
    this.losses = losses;
  }
}

/** The message of whatever was thrown, without its last full stop. */
export function reasonOf(error: unknown): string {
  return (error instanceof Error ? error.message : String(error)).replace(/\.$/, '');
}
