import type { CatalogueColumn, CatalogueTable } from '../schema/catalogue.js';
import { singular, wordsOf } from './names.js';

const secretWords = new RegExp(
  String.raw`password|passwd|passphrase|passcode|apikey|(?:secret|token)(?:s|key|hash)?\b|\b(?:pass|pwd?|salt|otp|totp|jwt` +
    '|credentials?|ssn|cvv|cvc|encrypted|ciphertext|card number|social security|security (?:answer|stamp)' +
    '|(?:api|access|private|secret|auth|activation|session|signing|encryption|license|reset) keys?' +
    '|(?:recovery|backup|reset|auth|verification|confirmation) codes?|session data|key (?:hash|digest)' +
    String.raw`|(?:pin|reset|remember|activation) (?:hash|digest))\b`,
);

// `token_type` and `password_hint` tell about a secret without being one.
const aboutSecrets = /\b(?:type|kind|name|id|at|date|count|scope|status|algorithm|policy|symbol)$/;
const secretTables = /(?:token|secret|credential|session|api ?key)$/;
const kinds = ['string', 'text', 'blob', 'uuid', 'json', 'jsonb', 'list'];

/** Whether a column's name suggests that clients should never see it. */
export function looksSecret(table: CatalogueTable, { name, type }: CatalogueColumn): boolean {
  if (!kinds.includes(type.kind)) return false;
  const words = wordsOf(name).join(' ');
  if (secretWords.test(words)) return !aboutSecrets.test(words);
  const holdsSecrets = secretTables.test(singular(wordsOf(table.name)).join(' '));
  return holdsSecrets && /^(?:key|value|hash|digest)$/.test(words);
}
