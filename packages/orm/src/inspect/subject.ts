import { suggest } from '@weppy/options';
import type { Catalogue } from '../schema/catalogue.js';
import type { SkippedTable } from './choose-tables.js';
import { InspectionError } from './errors.js';

/** The part of a database that is inspected. */
export interface Subject {
  readonly catalogue: Catalogue;
  readonly schemas: readonly string[];
  readonly otherSchemas: readonly string[];
}

function schemaCalled(name: string, known: readonly string[]): string {
  const alike = known.find((schema) => schema.toLowerCase() === name.toLowerCase());
  const found = known.includes(name) ? name : alike;
  if (found !== undefined) return found;
  throw new InspectionError(
    `There is no schema "${name}" that this role sees. ${suggest(name, known)}`,
  );
}

/** Reads the schemas that are named, in any letter case, or else the default one. */
export async function readSchemas(
  read: (schemas: readonly string[]) => Promise<Catalogue>,
  names: readonly string[] = [],
): Promise<Subject> {
  const { defaultSchema, schemas: known } = await read([]);
  const schemas = names.length > 0 ? names.map((it) => schemaCalled(it, known)) : [defaultSchema];
  if (schemas[0] === '') throw new InspectionError('The URL names no database. End it with /name.');
  const otherSchemas = known.filter((schema) => !schemas.includes(schema));
  return { catalogue: await read(schemas), schemas, otherSchemas };
}

/** The error for an inspection that would give no model. */
export function nothingFound(subject: Subject, skipped: readonly SkippedTable[]): Error {
  const { catalogue, schemas, otherSchemas } = subject;
  if (skipped.length > 0) {
    const reasons = skipped.slice(0, 20).map(({ table, reason }) => `\n  ${table}: ${reason}`);
    return new InspectionError(
      `Every table was skipped, so there are no models.${reasons.join('')}`,
    );
  }
  if (catalogue.tables.length > 0) return new InspectionError('No table matches the selection.');
  const others = otherSchemas.slice(0, 10).join(', ');
  return new InspectionError(
    `The database is empty: this role sees no tables or views in ${schemas.join(', ')}.${others && ` Other schemas: ${others}.`}`,
  );
}
