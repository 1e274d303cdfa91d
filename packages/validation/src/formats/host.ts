const LABEL = /^(?!-)[a-z\d_-]{1,63}(?<!-)$/;
const TOP_LEVEL = /^(?:[a-z]{2,63}|xn--[a-z\d-]+)$/;

/** Gives the lower-case ASCII form of a domain name, or undefined if it is not one. */
export function asciiDomain(name: string): string | undefined {
  if (!/^[\p{L}\p{M}\p{N}._-]+$/u.test(name) || !URL.canParse(`http://${name}`)) return undefined;
  const domain = new URL(`http://${name}`).hostname;
  if (domain === 'localhost') return domain;
  const labels = domain.split('.');
  const wellFormed = domain.length <= 253 && labels.every((label) => LABEL.test(label));
  return wellFormed && labels.length > 1 && TOP_LEVEL.test(labels.at(-1) ?? '')
    ? domain
    : undefined;
}
