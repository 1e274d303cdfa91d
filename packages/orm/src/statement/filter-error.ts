/** A filter that cannot be applied. */
export class FilterError extends Error {
  override readonly name = 'FilterError';
  /** The field, after the relations that lead to it, as in `author.name`; empty for the whole. */
  readonly field: string;
  readonly operator: string | null;
  declare readonly operand: unknown;

  constructor(
    readonly reason:
      | 'unknown_field'
      | 'forbidden_field'
      | 'unknown_operator'
      | 'invalid_operand'
      | 'invalid_filter'
      | 'limit',
    message: string,
    where: { field: string; operator?: string; operand?: unknown },
  ) {
    super(message);
    this.field = where.field;
    this.operator = where.operator ?? null;
    // Not enumerable, so that a logged error does not show what was searched for.
    Object.defineProperty(this, 'operand', { value: where.operand });
  }
}
