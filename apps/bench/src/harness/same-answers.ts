import { deepStrictEqual } from 'node:assert';

/** Throws unless every contender answered as the first did. */
export function checkSameAnswers(entries: readonly { name: string; answers: unknown }[]): void {
  const [first, ...others] = entries;
  for (const { name, answers } of others) {
    try {
      deepStrictEqual(answers, first?.answers);
    } catch (error) {
      throw new Error(`${name} and ${first?.name} answer differently. ${(error as Error).message}`);
    }
  }
}
