import { checkOptions } from '@weppy/options';
import type { DispatchEvent } from './topics.js';

/** The priority of receivers that run early. */
export const HIGH = 100;
/** The default priority. */
export const MIDDLE = 500;
/** The priority of receivers that run late. */
export const LOW = 900;

/** Which calls a receiver hears, and how early. */
export interface BindOptions {
  /** The signal or signals to hear; without it, all of them. */
  signal?: string | readonly string[];
  kind?: typeof HIGH | typeof MIDDLE | typeof LOW;
  /** An exact priority, instead of `kind`; lower runs first. */
  nice?: number;
}

/** A receiver with its checked options. */
export interface Binding {
  readonly receiver: (event: DispatchEvent, ...args: unknown[]) => unknown;
  readonly signals: readonly string[] | undefined;
  readonly priority: number;
}

function readPriority(kind: number | undefined, nice: number | undefined): number {
  if (kind !== undefined && nice !== undefined) throw new TypeError('Give kind or nice, not both');
  if (kind !== undefined && ![HIGH, MIDDLE, LOW].includes(kind)) {
    throw new TypeError('kind must be HIGH, MIDDLE or LOW: use nice for other priorities');
  }
  if (nice !== undefined && !Number.isFinite(nice)) {
    throw new TypeError('nice must be a finite number');
  }
  return nice ?? kind ?? MIDDLE;
}

function readSignals(signal: BindOptions['signal']): string[] | undefined {
  if (signal === undefined) return undefined;
  const signals = [signal].flat();
  if (signals.length === 0 || signals.some((item) => typeof item !== 'string')) {
    throw new TypeError('signal must be a string or a non-empty list of strings');
  }
  return signals;
}

/** Checks the arguments of `bind`. */
export function createBinding(receiver: unknown, options: BindOptions): Binding {
  if (typeof receiver !== 'function') throw new TypeError('A receiver must be a function');
  checkOptions('bind()', options, ['signal', 'kind', 'nice']);
  const { signal, kind, nice } = options;
  return {
    receiver: receiver as Binding['receiver'],
    signals: readSignals(signal),
    priority: readPriority(kind, nice),
  };
}

/** Tells whether a binding hears a call with this signal. */
export function hears({ signals }: Binding, signal: string): boolean {
  return signals === undefined || signals.includes(signal);
}
