import type { Route } from '@weppy/router';

const SECRET_NAME = /(key|token|secret|password|signature|code|otp|nonce|ticket)s?$/i;
const LONG_WORD = /(?:[\w-]|%[\dA-F]{2}){32,}/g;

/** Whether a variable's name says that it holds a secret. */
export function isSecretName(name: string): boolean {
  return SECRET_NAME.test(name);
}

function looksRandom(word: string): boolean {
  const plain = word.replace(/%../g, '');
  return (
    /[\da-f]{32}/i.test(plain) || (plain.length >= 32 && /[a-z]/.test(plain) && /[A-Z]/.test(plain))
  );
}

/** Hides the words that look like tokens, which a path may hold under any name or with no route. */
export function maskTokens(text: string): string {
  return text.replace(LONG_WORD, (word) => (looksRandom(word) ? '***' : word));
}

/** A path for a log: its route's pattern if that has a secret variable, and never with a token. */
export function maskedPath(path: string, prefix: string, rule: Route | undefined): string {
  const shown = rule?.paramNames.some(isSecretName) ? prefix + rule.pattern : path;
  // The console and winston would take the "%c" of "%c3" for a placeholder, and drop the error.
  return maskTokens(shown.replace(/%([\da-f]{2})?/gi, (_, hex = '25') => `%${hex.toUpperCase()}`));
}
