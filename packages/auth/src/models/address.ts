import { domainToASCII, domainToUnicode } from 'node:url';
import { compileRules, type RuleOutcome } from '@weppy/validation';

const addressRules = compileRules({ trim: true, is: 'email', lower: true });

function withDomain(address: string, spell: (domain: string) => string): string {
  const at = address.lastIndexOf('@') + 1;
  const domain = address.slice(at);
  return at > 0 && /xn--|[^!-~]/.test(domain)
    ? address.slice(0, at) + (spell(domain) || domain)
    : address;
}

/** The one stored spelling of an address: some browsers send an accented domain as punycode. */
export function canonicalAddress(text: string): string {
  const { value, error } = addressRules.run(text) as RuleOutcome<string>;
  return error ? text.trim().toLowerCase() : withDomain(value.normalize('NFC'), domainToUnicode);
}

/** The address with its domain in punycode, as an unvalidated write may have stored it. */
export function asciiAddress(address: string): string {
  return withDomain(address, domainToASCII);
}
