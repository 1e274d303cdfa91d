import {
  IdentifierNode,
  type OperationNode,
  PostgresQueryCompiler,
  RawNode,
  type SelectQueryNode,
  TableNode,
} from 'kysely';

const takesTable = /^(?:From|Join|Using|InsertQuery|UpdateQuery|MergeQuery)Node$/;

const isBare = (node: OperationNode): node is RawNode =>
  RawNode.is(node) && node.parameters.length === 1 && node.sqlFragments.join('') === '';
const isWrapper = (node: OperationNode): boolean =>
  isBare(node) || node.kind === 'TableNode' || node.kind === 'AliasNode';

/**
 * Names the schema of each table that a query reads or writes. The search path holds other schemas
 * for the sake of extensions, and would find a missing table among theirs.
 */
export class SchemaQueryCompiler extends PostgresQueryCompiler {
  constructor(private readonly schema: string) {
    super();
  }

  protected override visitTable(node: TableNode): void {
    super.visitTable((!node.table.schema && this.#qualified(node.table.identifier)) || node);
  }

  protected override visitRaw(node: RawNode): void {
    const [only] = node.parameters;
    const table = isBare(node) && only && IdentifierNode.is(only) && this.#qualified(only);
    if (table) super.visitTable(table);
    else super.visitRaw(node);
  }

  /** The table in the schema, if the name stands where a table does and is not a `with` query's. */
  #qualified({ name }: IdentifierNode): TableNode | undefined {
    const owner = this.nodeStack.findLast((node) => !isWrapper(node));
    if (name.startsWith('pg_') || !takesTable.test(owner?.kind ?? '')) return undefined;
    const common = this.nodeStack.flatMap(
      (node) => (node as SelectQueryNode).with?.expressions ?? [],
    );
    if (common.some((one) => one.name.table.table.identifier.name === name)) return undefined;
    return TableNode.createWithSchema(this.schema, name);
  }
}
