import type { RuleOutcome } from '@weppy/validation';
import { accept, type Codec, refuse } from './codec.js';

const LABELS_NAMED = 20;

const fold = (text: string): string => text.trim().normalize().toLowerCase();

/** One of a list of labels. Another letter case is taken where it can mean only one of them. */
export function enumCodec(labels: readonly string[]): Codec {
  const exact = new Set<unknown>(labels);
  const folded = new Map<string, string | undefined>();
  for (const label of labels) folded.set(fold(label), folded.has(fold(label)) ? undefined : label);
  const longest = labels.reduce((most, label) => Math.max(most, label.length), 0);
  const named = labels.slice(0, LABELS_NAMED).map((label) => label || "''");
  if (labels.length > LABELS_NAMED) named.push('…');
  return {
    kind: 'enum',
    labels,
    parse(input): RuleOutcome {
      if (exact.has(input)) return accept(input);
      const text = typeof input === 'number' ? String(input) : input;
      // Normalising takes quadratic time on a long run of accents.
      const isShort = typeof text === 'string' && text.length <= 3 * longest + 100;
      const label = isShort ? folded.get(fold(text)) : undefined;
      if (label !== undefined) return accept(label);
      return refuse(input, 'Choose one of: {labels}', { labels: named.join(', ') });
    },
  };
}
