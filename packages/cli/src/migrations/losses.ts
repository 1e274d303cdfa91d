import { createInterface } from 'node:readline';
import type { MigrationLoss } from '@weppy/orm';
import { CliError } from '../command-line/errors.js';
import { print } from '../command-line/output.js';

/** What the user has said about data that the models no longer have room for. */
export interface Intent {
  readonly renames: Record<string, string>;
  readonly drops: string[];
}

const NOTHING_WRITTEN = 'No migration was written.';

/** Whether the migration would be refused, where others would drop data. */
const keepsData = (kind: MigrationLoss['kind']): boolean =>
  kind === 'narrowing' || kind === 'label';

/** The losses that `generate` refused with, if that is what it threw. */
export function lossesOf(error: unknown): readonly MigrationLoss[] | undefined {
  return (error as { losses?: MigrationLoss[] } | undefined)?.losses;
}

/** The refusal for a script, which names the flags that settle each loss. */
export function refusal(losses: readonly MigrationLoss[]): CliError {
  const lines = losses.flatMap(({ kind, target, description, candidates }) => [
    `- ${description}`,
    ...candidates.slice(0, 3).map((to) => `    if it was renamed: --rename ${target}=${to}`),
    `    to ${keepsData(kind) ? 'allow that' : 'drop its data'}: --drop ${target}`,
  ]);
  return new CliError(['This migration could lose data:', ...lines, NOTHING_WRITTEN].join('\n'));
}

/** Whether there is a person to ask. */
export function atTerminal(): boolean {
  return Boolean(process.stdin.isTTY && process.stdout.isTTY);
}

/** Asks the person at the terminal what each loss means. */
export class LossInterview {
  readonly #terminal = createInterface({ input: process.stdin, output: process.stdout });
  readonly #lines = this.#terminal[Symbol.asyncIterator]();

  readonly #givenUp: string;

  constructor(givenUp = NOTHING_WRITTEN) {
    this.#givenUp = givenUp;
  }

  /** Throws unless the answer is yes. */
  async confirm(question: string): Promise<void> {
    const answer = await this.#ask(`${question} [y/N] `, /^(y|yes|n|no|)$/);
    if (!answer.startsWith('y')) throw new CliError(this.#givenUp);
  }

  /** Adds the answer about one loss to `intent`, or throws if the user gives up. */
  async settle(loss: MigrationLoss, intent: Intent): Promise<void> {
    const { kind, target, description, candidates } = loss;
    if (candidates.length === 0) {
      const question = keepsData(kind)
        ? `${description}. Allow it?`
        : `Drop the ${kind} ${target} and its data?`;
      await this.confirm(question);
      intent.drops.push(target);
      return;
    }
    print(`The ${kind} ${target} is no longer in the models.`);
    for (const [index, name] of candidates.entries()) print(`  ${index + 1}) rename it to ${name}`);
    print(`  d) drop it${keepsData(kind) ? '' : ' and its data'}\n  q) quit`);
    const numbers = candidates.map((_, index) => index + 1).join('|');
    const answer = await this.#ask('Which? ', new RegExp(`^(${numbers}|d|drop|q|quit)$`));
    if (answer.startsWith('q')) throw new CliError(NOTHING_WRITTEN);
    if (answer.startsWith('d')) intent.drops.push(target);
    else intent.renames[target] = candidates[Number(answer) - 1] as string;
  }

  close(): void {
    this.#terminal.close();
  }

  async #ask(question: string, accepted: RegExp): Promise<string> {
    for (;;) {
      this.#terminal.setPrompt(question);
      this.#terminal.prompt();
      const { done, value } = await this.#lines.next();
      if (done) throw new CliError(this.#givenUp);
      const answer = value.trim().toLowerCase();
      if (accepted.test(answer)) return answer;
    }
  }
}
