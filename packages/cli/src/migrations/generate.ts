import type { GeneratedMigration, Migrations } from '@weppy/orm';
import { command, type Values } from '../command-line/command.js';
import { CliError, UsageError } from '../command-line/errors.js';
import { note, print, shortPath } from '../command-line/output.js';
import { projectArguments, withProject } from '../project/project.js';
import { atTerminal, type Intent, LossInterview, lossesOf, refusal } from './losses.js';
import { migrationArguments, withMigrations } from './open.js';

/** The ways to say what a migration is for. */
export const messageArguments = {
  words: { type: 'positional', description: 'What the migration does, for its name' },
  message: { type: 'string', alias: 'm', valueHint: 'text', description: 'The same, as a flag' },
} as const;

/** The message, however it was given. */
export function messageOf(flags: Values<typeof messageArguments>, rest: string[]): string {
  return [flags.message, flags.words, ...rest].filter(Boolean).join(' ');
}

const args = {
  ...messageArguments,
  rename: {
    type: 'string',
    multiple: true,
    valueHint: 'old=new',
    description:
      'A table (posts=articles), column (posts.name=title) or label (posts.state.old=new) was renamed; repeatable',
  },
  drop: {
    type: 'string',
    multiple: true,
    valueHint: 'target',
    description: 'This table, column or label may be dropped or narrowed; repeatable',
  },
  'allow-drop': { type: 'boolean', description: 'Anything may be dropped or narrowed' },
  fill: {
    type: 'string',
    multiple: true,
    valueHint: 'column=value',
    description: 'What existing rows get in a newly required column (posts.author=1); repeatable',
  },
  'dry-run': { type: 'boolean', description: 'Print the file in place of writing it' },
  check: { type: 'boolean', description: 'Write nothing, and fail if a migration is needed' },
  ...migrationArguments,
  ...projectArguments,
} as const;

function pairs(flag: string, texts: string[], example: string): [string, string][] {
  return texts.map((text) => {
    const at = text.indexOf('=');
    if (at < 1) throw new UsageError(`${flag} takes a pair such as ${example}, not "${text}".`);
    return [text.slice(0, at), text.slice(at + 1)];
  });
}

/** Fields read numbers, booleans and dates from text; only structures and quoted text are JSON. */
function fillValue(text: string): unknown {
  try {
    return /^["[{]/.test(text) ? JSON.parse(text) : text;
  } catch {
    return text;
  }
}

async function generateAsking(
  attempt: () => Promise<GeneratedMigration | null>,
  intent: Intent,
): Promise<GeneratedMigration | null> {
  let interview: LossInterview | undefined;
  try {
    // One answer at a time, since a rename settles or uncovers other losses.
    for (;;) {
      try {
        return await attempt();
      } catch (error) {
        const losses = lossesOf(error);
        if (!losses?.[0]) throw error;
        if (!atTerminal()) throw refusal(losses);
        interview ??= new LossInterview();
        await interview.settle(losses[0], intent);
      }
    }
  } finally {
    interview?.close();
  }
}

/** What the models have that no migration file makes yet, step by step. */
export async function ungeneratedSteps(migrations: Migrations): Promise<readonly string[]> {
  return (await migrations.generate('', { allowDrop: true, dryRun: true }))?.steps ?? [];
}

/** `weppy migrations generate`. */
export const generateCommand = command({
  description: 'Write a migration for the changes in the models',
  args,
  variadic: true,
  run(flags, rest) {
    const renames = Object.fromEntries(pairs('--rename', flags.rename, 'posts.name=title'));
    const fills = pairs('--fill', flags.fill, 'posts.author=1');
    const fill = Object.fromEntries(fills.map(([column, text]) => [column, fillValue(text)]));
    const intent: Intent = { renames, drops: flags.drop };
    const dryRun = flags['dry-run'];
    const options = { renames, fill, dryRun, allowDrop: flags['allow-drop'] || intent.drops };

    async function generate(migrations: Migrations): Promise<number> {
      const steps = flags.check ? await ungeneratedSteps(migrations) : [];
      if (steps.length > 0) {
        const advice = 'The models need a migration. Run "weppy migrations generate" for:';
        throw new CliError([advice, ...steps].join('\n  '));
      }
      const message = messageOf(flags, rest);
      const made = await generateAsking(() => migrations.generate(message, options), intent);
      if (made === null) print('The migrations match the models: nothing to generate.');
      else if (dryRun) print(made.source.trimEnd());
      else {
        print([`Wrote ${shortPath(made.path)}`, ...made.steps].join('\n  '));
        print('Apply it with "weppy migrations up".');
      }
      for (const warning of made?.warnings ?? []) note(`Warning: ${warning}`);
      return 0;
    }
    return withProject(flags, (project) => withMigrations(project, flags, generate));
  },
});
