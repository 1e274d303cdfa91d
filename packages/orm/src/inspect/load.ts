import { compileFunction } from 'node:vm';
import { Model } from '../api/model.js';
import { NoKey } from '../api/no-key.js';
import { Field } from '../meta/fields/field.js';
import type { AnyModel } from '../meta/models/types.js';
import { belongsTo, hasMany, hasOne } from '../meta/relations/declaration.js';

const imports = { belongsTo, Field, hasMany, hasOne, Model, NoKey };

/** Runs what `printModels` wrote, so that the very text that the user gets is what is checked. */
export function loadModels(declarations: string): AnyModel[] {
  const body = `'use strict';\n${declarations.replace(/(?<=^|\n)export /g, '')}return models;`;
  return compileFunction(body, Object.keys(imports))(...Object.values(imports));
}
