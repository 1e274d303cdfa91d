import type { Term } from '../../statement/term.js';
import type { ResolvedDialect } from './resolve-dialect.js';
import type { SqlEngine } from './sql-engine.js';
import { hasUsualForm, matchValues } from './text-match.js';

/** A list up to this long is padded to a power of two, so that few statements serve all lengths. */
const LONGEST_PADDED = 512;

/** The values that a statement binds: each term's own follow those of its operands. */
export class Parameters {
  readonly values: unknown[] = [];
  /** False when the SQL depends on more than the statement's shape. */
  fitShape = true;

  constructor(
    private readonly engine: SqlEngine,
    statement: Term,
    /** Set when there are too many values for each to be a parameter. */
    readonly packsLists: boolean,
  ) {
    this.#collect(statement);
  }

  /** How many values a term binds itself. */
  countOf(term: Term): number {
    const values: unknown[] = [];
    this.#addOwn(term, values);
    return values.length;
  }

  /** How a whole list is bound as one parameter, if it is. */
  get list(): ResolvedDialect['longList'] {
    const { dialect } = this.engine;
    return dialect.list ?? (this.packsLists ? dialect.longList : undefined);
  }

  #collect(term: Term): void {
    let assignments = term.kind === 'update' ? term.detail.fields.length : 0;
    for (const operand of term.operands) {
      if (assignments-- > 0 && operand.kind === 'value') {
        this.values.push(this.engine.encode(operand.codec, operand.detail));
      } else this.#collect(operand);
    }
    this.#addOwn(term, this.values);
  }

  #addOwn(term: Term, values: unknown[]): void {
    const { engine } = this;
    const { dialect } = engine;
    if (term.kind === 'value') values.push(engine.encodeOperand(term.codec, term.detail));
    else if (term.kind === 'geo' || term.kind === 'json') this.fitShape = false;
    else if (term.kind === 'match') {
      if (!hasUsualForm(term.detail)) this.fitShape = false;
      values.push(...matchValues(dialect, term.detail));
    } else if (term.kind === 'inList') {
      const { codec } = term.operands[0] as Term;
      const items = term.detail.map((item) => engine.encodeOperand(codec, item));
      const isLong = items.length > LONGEST_PADDED;
      if (!dialect.list && (isLong || this.packsLists)) this.fitShape = false;
      if (this.list) return void values.push(this.list.encode(items));
      const length = isLong ? items.length : 2 ** Math.ceil(Math.log2(items.length));
      for (let i = 0; i < length; i++) values.push(items[i < items.length ? i : 0]);
    }
  }
}
