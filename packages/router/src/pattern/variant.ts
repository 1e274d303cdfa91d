import type { RouteConverterArguments } from '../converters/converter.js';
import { encodePath } from '../path-text.js';
import type { Template } from './pattern.js';

/** A variable of a route, for tools that describe it. */
export interface RouteVariable {
  readonly name: string;
  /** The converter's main name: `string` for `str` and `:name`, `path` for a bare `any` and `*name`. */
  readonly converter: string;
  readonly args: RouteConverterArguments;
}

/** One path that a route answers on, with each optional group either present or absent. */
export interface RouteVariant {
  /** The encoded path with its variables in braces, as in `/post/{id}`. */
  readonly template: string;
  readonly variables: readonly RouteVariable[];
}

/** Describes a template. */
export function describeVariant({ texts, variables }: Template): RouteVariant {
  const placeholders = variables.map(({ name }) => `{${name}}`);
  return {
    template: texts.map((text, index) => encodePath(text) + (placeholders[index] ?? '')).join(''),
    variables: variables.map(({ name, converterName, args }) => ({
      name,
      converter: converterName,
      args,
    })),
  };
}
