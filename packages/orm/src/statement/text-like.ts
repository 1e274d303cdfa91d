import { intCodec, textCodec } from '../values/scalar-codecs.js';
import { uuidCodec } from '../values/uuid-codec.js';
import { operation, type Term } from './term.js';

// An enum is in the order of its labels, whether its column is text or the engine's own kind of enum.

/** Whether a term is text that its column may hold in a type of its own. */
export const isTextLike = ({ codec }: Term): boolean =>
  codec.kind === 'enum' || codec.kind === 'uuid';

/** A term as plain text if it is an enum or a UUID, and otherwise as it is. */
export function asText(term: Term): Term {
  return isTextLike(term) && term.kind !== 'value' ? operation('asText', textCodec, term) : term;
}

/** The place of an enum's value among its labels; a value that is not among them comes last. */
export function rankOf(term: Term): Term {
  return operation('rank', intCodec, term);
}

/** The least or greatest value of a term over many rows. */
export function extreme(name: 'min' | 'max', term: Term): Term {
  if (term.codec.kind === 'uuid') return operation(name, uuidCodec, asText(term));
  if (term.codec.kind !== 'enum') return operation(name, term.codec, term);
  return operation('label', term.codec, operation(name, intCodec, rankOf(term)));
}
