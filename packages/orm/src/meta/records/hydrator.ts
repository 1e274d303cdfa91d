import type { RawRow } from '../../connection/driver.js';
import type { Decoder } from '../../statement/engine.js';
import { unreadableField } from '../../values/stored-readers.js';
import type { ModelField } from '../fields/model-field.js';
import type { ModelDefinition } from '../models/definition.js';
import type { DynamicRecord } from '../models/types.js';
import type { Store } from '../store.js';

/** Turns a field's stored value into the record's, or is undefined when they are the same. */
export function fieldDecoder(field: ModelField, store: Store): Decoder | undefined {
  const decode = store.engine.decoder(field.codec);
  if (!field.isReference) return decode;
  if (field.item && decode) {
    return (raw) => (decode(raw) as unknown[]).map((key) => field.reference(key));
  }
  return (raw) => {
    const key = decode ? decode(raw) : raw;
    return key === null ? null : field.reference(key);
  };
}

function unreadable(
  model: ModelDefinition,
  decoders: readonly (Decoder | undefined)[],
  raw: RawRow,
): Error | undefined {
  for (const field of model.fields) {
    try {
      if (raw[field.position] !== null) decoders[field.position]?.(raw[field.position]);
    } catch (error) {
      return new TypeError(unreadableField(String(field), field.type, error));
    }
  }
  return undefined;
}

/**
 * Compiles the function that makes a model's records. Each model gets code of its own, so that
 * every assignment in it sees one class and stays as cheap as in hand-written code.
 */
export function compileHydrator(
  model: ModelDefinition,
  decoders: readonly (Decoder | undefined)[],
): (raw: RawRow) => DynamicRecord {
  const { keepsText } = model.store.engine;
  const assignments = model.fields
    .filter((field) => field.type !== 'password')
    .map(({ name, position, codec, isReference }) => {
      const raw = `raw[${position}]`;
      const isText = keepsText && codec.kind === 'string' && !isReference;
      const asItIs = `${isText ? `typeof ${raw} === 'string' || ` : ''}${raw} === null`;
      const value = decoders[position] ? `${asItIs} ? ${raw} : decode${position}(${raw})` : raw;
      return `record[${JSON.stringify(name)}] = ${value};`;
    });
  const body = `'use strict';
    return function hydrate(raw) {
      const record = new Class(raw);
      try {
        ${assignments.join('\n')}
      } catch (error) {
        throw explain(raw) ?? error;
      }
      return record;
    };`;
  const explain = (raw: RawRow): Error | undefined => unreadable(model, decoders, raw);
  const names = decoders.map((_, position) => `decode${position}`);
  return new Function('Class', 'explain', ...names, body)(model.model, explain, ...decoders);
}
