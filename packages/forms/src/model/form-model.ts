import type { CompiledRules, RuleText } from '@weppy/validation';
import type { FormWidget } from '../fields/field-options.js';

/** A stored row, as far as a form reads it. */
export type StoredRow = Readonly<Record<string, unknown>>;

/** The rows of a model as one user may see and change them. */
export interface UserRows extends Pick<FormModel, 'write'> {
  get(key: never): unknown;
  where(filter: never): { first(): unknown };
  can(action: 'create' | 'update', row?: never): Promise<boolean>;
  fieldAccess(): Promise<Record<'hidden' | 'readOnly' | 'filled', readonly string[]>>;
  choices(field: never): Promise<readonly (readonly [unknown, string])[]>;
}

/** What a form needs to know of a model's policy. */
export interface PolicyMeta {
  readonly name?: string;
  readonly policy?: object | undefined;
  for?(user: object | null, request: object): UserRows;
}

/** What a form needs to know of one field of a model. */
export interface ModelField {
  readonly name: string;
  readonly type: string;
  readonly item?: ModelField | undefined;
  readonly precision?: number | undefined;
  readonly scale?: number | undefined;
  readonly target?: (PolicyMeta & { labelOf(row: never): string }) | undefined;
  /** The field of the target that a reference holds. */
  readonly targetField?: ModelField | undefined;
  readonly dbDefault?: boolean;
  readonly primaryKey: boolean;
  readonly generated: boolean;
  readonly optional: boolean;
  readonly hasDefault: boolean;
  readonly label?: RuleText | undefined;
  readonly info?: RuleText | undefined;
  readonly widget?: FormWidget | undefined;
  readonly representation?: ((row: never, value: never) => unknown) | undefined;
  readonly compiledRules: CompiledRules;
  readonly choices?: (() => Promise<readonly (readonly [unknown, string])[]>) | undefined;
  defaultValue(): unknown;
  access(use: 'form'): { readonly readable: boolean; readonly writable: boolean };
}

/** What a form needs of a model; every model of `@weppy/orm` fits. */
export interface FormModel {
  readonly prototype: object;
  readonly meta: PolicyMeta & {
    readonly name: string;
    readonly fields: readonly ModelField[];
    readonly readOnly?: boolean;
  };
  readonly db: { readonly uploads: { get(name: string): Promise<File | null> } };
  write(
    values: Record<string, unknown>,
    options: {
      row?: never;
      dryRun?: boolean;
      context?: { explain: boolean; timeZone?: string };
      serverFields?: readonly string[];
    },
  ): Promise<{ row: unknown; errors: Readonly<Record<string, RuleText | undefined>> }>;
}

/** A field's value as a form holds it, with keys in place of references. */
export function formValueOf(field: ModelField, value: unknown): unknown {
  if (value === null || value === undefined) return value;
  const { item, type } = field;
  if (item && Array.isArray(value)) return Array.from(value, (each) => formValueOf(item, each));
  if (type !== 'reference' || typeof value !== 'object') return value;
  const { targetField } = field;
  if (!(targetField && targetField.name in value)) return 'id' in value ? value.id : value;
  return formValueOf(targetField, Reflect.get(value, targetField.name));
}
