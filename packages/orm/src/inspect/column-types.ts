import type { FieldType } from '../meta/fields/declaration.js';
import type { CatalogueColumn, CatalogueTable, CatalogueType } from '../schema/catalogue.js';
import { mentions } from '../schema/index-expressions.js';
import { labelsOfCheck } from '../schema/label-checks.js';
import { geometryTypeOf } from '../values/geo/shape.js';
import type { TypePlan } from './plan.js';

/** What decides a column's type, besides the column. */
export interface Setting {
  readonly engine: string;
  readonly hasLooseTypes: boolean;
}

const defaultTextLength = 65_535;
const longestString = 10_485_760;
const oneLineTypes = /^(?:inet[46]?|cidr|macaddr8?|interval|money|timetz|point|ltree|\w+range)$/;
const unlistable = ['json', 'jsonb', 'blob', 'list', 'geometry', 'geography'];

const plain = (type: FieldType, options = {}): TypePlan => ({ type, options });
const anyText = plain('text', { length: Infinity });

const canBeLabels = (labels: readonly string[] = []): boolean =>
  labels.length > 0 && labels.every((label) => label.length <= 255 && !label.includes('\0'));

function decimalOf({ precision = Infinity, scale = 0 }: CatalogueType): TypePlan {
  const fits = precision <= 65 && scale >= 0 && scale <= Math.min(precision, 30);
  return plain('decimal', fits ? { precision, scale } : {});
}

function spatialOf({ kind, shape = 'GEOMETRY', srid, dimension }: CatalogueType): TypePlan {
  if (shape !== 'GEOMETRY' && !geometryTypeOf(shape)) return anyText;
  return plain(kind, {
    ...(shape !== 'GEOMETRY' && { type: shape }),
    ...(srid && { srid }),
    ...(dimension === 3 && { dimension }),
  });
}

function nearest(type: CatalogueType): TypePlan {
  const { kind, length, labels, item, range } = type;
  switch (kind) {
    case 'string':
      return length && length <= longestString ? plain('string', { length }) : anyText;
    case 'text':
      if (canBeLabels(labels)) return { ...plain('list'), item: { ...plain('enum'), labels } };
      if (type.foreign && oneLineTypes.test(type.base)) {
        return plain('string');
      }
      return plain('text', length === defaultTextLength ? {} : { length: length ?? Infinity });
    case 'bigint':
      return plain(range && range[1] <= Number.MAX_SAFE_INTEGER ? 'int' : 'bigint');
    case 'decimal':
      return decimalOf(type);
    case 'enum':
      return canBeLabels(labels) ? { ...plain('enum'), labels } : anyText;
    case 'list':
      if (item && unlistable.includes(item.kind)) return anyText;
      return { ...plain('list'), item: item ? nearest(item) : anyText };
    case 'geometry':
    case 'geography':
      return spatialOf(type);
    default:
      return plain(kind);
  }
}

/** Whether the column that weppy would make for the field takes other values than this one. */
function isUnusual(type: CatalogueType): boolean {
  const { kind, range, foreign, padded, single, unsigned, item } = type;
  // An enum is foreign when the catalogue has lost a part of its labels, and so of its spelling.
  if (kind === 'bool' || (foreign && type.base === 'enum')) return false;
  const isSmall = range !== undefined && range[1] < 2 ** 31 - 1;
  return Boolean(foreign || padded || single || unsigned || item || isSmall || kind === 'enum');
}

function checkedLabels(table: CatalogueTable, column: CatalogueColumn): string[] | undefined {
  const { kind, foreign, padded } = column.type;
  if ((kind !== 'string' && kind !== 'text') || foreign || padded) return undefined;
  return table.checks.map((check) => labelsIn(check, column)).find((labels) => canBeLabels(labels));
}

/** The labels to which a check holds a column, if that is all that it does. */
export function labelsIn(
  { sql, domainOf }: CatalogueTable['checks'][number],
  { name }: Pick<CatalogueColumn, 'name'>,
): string[] | undefined {
  if (domainOf !== undefined && domainOf !== name) return undefined;
  const labels = labelsOfCheck(sql, domainOf === undefined ? name : 'VALUE');
  // MariaDB prints a character past U+FFFF as four question marks.
  return labels?.some((label) => label.includes('????'))
    ? undefined
    : labels && [...new Set(labels)];
}

const isJsonText = ({ checks }: CatalogueTable, { name, type }: CatalogueColumn): boolean =>
  type.kind === 'text' &&
  checks.some(({ sql }) => /^\W*json_valid\(/i.test(sql) && mentions(sql, name));

/** What to try next where an engine lets a column hold what its type does not. */
function looser({ type, default: sql, constant }: CatalogueColumn): FieldType[] {
  switch (type.kind) {
    case 'bool':
    case 'int':
    case 'bigint':
      return ['int', 'bigint', 'float'];
    case 'decimal':
      return ['decimal', 'float'];
    case 'date':
    case 'datetime':
      // Some tools store a count of seconds, beside a default that writes text.
      return sql && constant === undefined ? ['datetime'] : ['datetime', 'bigint', 'float'];
    default:
      return [];
  }
}

function typeOfValues(values: readonly unknown[]): TypePlan[] {
  const all = (test: (value: unknown) => boolean): boolean =>
    values.length > 0 && values.every(test);
  if (all((value) => typeof value === 'bigint' || Number.isInteger(value))) {
    return [plain('int'), plain('bigint')];
  }
  if (all((value) => typeof value === 'number')) return [plain('float')];
  return all((value) => value instanceof Uint8Array) ? [plain('blob')] : [];
}

const lacksSrid = ({ kind, srid }: CatalogueType): boolean => kind === 'geometry' && !srid;

/** The SRID of the shapes in a column that declares none, from the head of their extended WKB. */
function sridOf(type: CatalogueType, [first]: readonly unknown[]): number | undefined {
  const digits = lacksSrid(type) && /^01\w{6}[2A]0(\w{8})/.exec(String(first))?.[1];
  return digits ? Buffer.from(digits, 'hex').readUInt32LE() : undefined;
}

/** Whether a type would read some values without complaint, and yet not give them back. */
function blurs({ type }: TypePlan, values: readonly unknown[]): boolean {
  if (type === 'bool') return values.some((it) => typeof it === 'number' && it !== 0 && it !== 1);
  const uuid = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/;
  return type === 'uuid' && values.some((it) => typeof it !== 'string' || !uuid.test(it));
}

/** Whether the type of a column depends on the values in it as the driver gives them. */
export const needsValues = ({ type }: CatalogueColumn, setting: Setting): boolean =>
  setting.hasLooseTypes || lacksSrid(type) || (type.kind === 'bool' && type.range !== undefined);

/** The types that a column may get, best first. `values` are some of its own, without nulls. */
export function typesFor(
  table: CatalogueTable,
  column: CatalogueColumn,
  values: readonly unknown[],
  { engine, hasLooseTypes }: Setting,
): TypePlan[] {
  const { type } = column;
  const labels = checkedLabels(table, column);
  const declared = [
    ...(isJsonText(table, column) ? [plain('json')] : []),
    ...(labels ? [{ ...plain('enum'), labels }] : []),
    ...(hasLooseTypes && type.foreign
      ? [...typeOfValues(values), anyText]
      : [nearest({ ...type, srid: type.srid ?? sridOf(type, values) })]),
  ];
  const others = hasLooseTypes || type.range ? looser(column) : [];
  const last = hasLooseTypes ? [anyText, plain('blob')] : [anyText];
  const all = [...declared, ...others.map((one) => plain(one)), ...last];
  const distinct = new Map(all.map((plan) => [JSON.stringify(plan), plan]));
  const isSpelt = (plan: TypePlan): boolean =>
    (plan.type === 'decimal' && plan.options.precision !== type.precision) ||
    (isUnusual(type) && !hasLooseTypes && !table.isView);
  // The field has the labels, and a second list of them would fall behind.
  const spelling = (plan: TypePlan): string =>
    plan.type === 'enum' ? type.sql.replace(/^enum\(.*/is, 'enum') : type.sql;
  return [...distinct.values()]
    .filter((plan) => !blurs(plan, values))
    .map((plan) => ({
      ...plan,
      options: {
        ...plan.options,
        ...(isSpelt(plan) && { columnType: { [engine]: spelling(plan) } }),
      },
    }));
}

/** Whether a column has the type that its declaration suggests. */
export function isAsDeclared({ type }: CatalogueColumn, plan: TypePlan): boolean {
  return (
    Boolean(type.foreign) ||
    ['enum', 'json'].includes(plan.type) ||
    plan.type === nearest(type).type
  );
}
