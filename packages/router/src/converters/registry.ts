import { parseArguments, readArguments } from './arguments.js';
import type {
  Converter,
  RouteConverter,
  RouteConverterArguments,
  RouteConverterFactory,
} from './converter.js';
import { dateConverter } from './date.js';
import { floatConverter, intConverter } from './numbers.js';
import {
  alphaConverter,
  pathConverter,
  stringConverter,
  uuidConverter,
  wordsConverter,
} from './text.js';

/** A converter as one variable uses it. */
export interface ResolvedConverter {
  readonly converter: Converter;
  readonly converterName: string;
  readonly args: RouteConverterArguments;
  /** Identifies the converter and its arguments, however they are spelled. */
  readonly key: string;
}

type Factory = (args: RouteConverterArguments) => Converter;

const BUILT_IN: Record<string, Factory> = {
  alpha: alphaConverter,
  any: wordsConverter,
  date: dateConverter,
  float: floatConverter,
  int: intConverter,
  path: pathConverter,
  string: stringConverter,
  uuid: uuidConverter,
};

function canonicalName(name: string, hasArguments: boolean): string {
  if (name === 'str' || name === 'unicode') return 'string';
  return name === 'any' && !hasArguments ? 'path' : name;
}

function complete(name: string, converter: RouteConverter): Converter {
  if (typeof converter?.parse !== 'function') {
    throw new TypeError(`The converter "${name}" needs a parse(text) method`);
  }
  const { multiSegment = false, weight = multiSegment ? 200 : 100 } = converter;
  if (!Number.isFinite(weight)) throw new TypeError(`The weight of "${name}" must be a number`);
  return {
    weight,
    multiSegment,
    narrow: true,
    parse: converter.parse.bind(converter),
    format: converter.format?.bind(converter) ?? String,
  };
}

function customFactory(name: string, custom: RouteConverter | RouteConverterFactory): Factory {
  if (typeof custom === 'function') return (args) => complete(name, custom(args));
  const converter = complete(name, custom);
  return (args) => {
    readArguments(args, {});
    return converter;
  };
}

/** The converters that one router's patterns can name. */
export class ConverterRegistry {
  readonly #factories = new Map(Object.entries(BUILT_IN));
  readonly #made = new Map<string, Converter>();

  constructor(custom: Readonly<Record<string, RouteConverter | RouteConverterFactory>>) {
    for (const [name, converter] of Object.entries(custom)) {
      if (!/^[a-z_]\w*$/i.test(name) || this.#factories.has(canonicalName(name, true))) {
        throw new TypeError(`Cannot name a converter "${name}": use a word that is not built in`);
      }
      this.#factories.set(name, customFactory(name, converter));
    }
  }

  /** Finds the converter that a pattern names, and applies its arguments. */
  resolve(spelling: string, source?: string): ResolvedConverter {
    const name = canonicalName(spelling, source !== undefined);
    const factory = this.#factories.get(name);
    if (!factory) {
      const known = [...this.#factories.keys()].join(', ');
      throw new TypeError(`Unknown converter "${name}": use ${known}, or add it to "converters"`);
    }
    const args = parseArguments(source ?? '');
    const key = JSON.stringify([name, args.positional, Object.entries(args.named).sort()]);
    const converter = this.#made.get(key) ?? factory(args);
    this.#made.set(key, converter);
    return { converter, converterName: name, args, key };
  }
}
