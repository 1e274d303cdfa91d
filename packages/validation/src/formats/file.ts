import { isEmptyValue } from '../empty.js';
import { ruleMessages } from '../messages/catalogue.js';
import { checkCounts, mistake } from '../mistakes.js';
import { accept, type RuleOutcome, refuse } from '../outcome.js';
import { normalise } from '../parsers/text.js';

/** Options of the `file` type. */
export interface FileOptions {
  /** Must be found in the name without its extension. */
  name?: RegExp;
  extensions?: readonly string[];
  /** In bytes. */
  maxSize?: number;
}

/** Gives extensions in lower case and without their dot. */
export function bareExtensions(extensions: readonly string[]): string[] {
  if (!Array.isArray(extensions) || extensions.length === 0) {
    mistake(`"extensions" takes a list that is not empty, such as ['png'].`);
  }
  return extensions.map((extension: string) => extension.toLowerCase().replace(/^\./, ''));
}

/** Refuses a file that is larger than `max` bytes. */
export function refuseLarge(input: unknown, size: number, max = Infinity): RuleOutcome | undefined {
  return size > max ? refuse(input, ruleMessages.fileSize, { max }) : undefined;
}

/** Makes the check of an uploaded file's name and size. */
export function fileParser(options: FileOptions): (input: unknown) => RuleOutcome {
  const { name: pattern, maxSize } = options;
  checkCounts('file', { maxSize });
  if (pattern !== undefined && !(pattern instanceof RegExp)) {
    mistake('"name" of "file" takes a RegExp.');
  }
  const extensions = options.extensions && bareExtensions(options.extensions);
  return (input) => {
    if (!(input instanceof File) || isEmptyValue(input)) return refuse(input, ruleMessages.file);
    const name = normalise(input.name);
    if (name.length > 255 || /\p{Cc}/u.test(name)) return refuse(input, ruleMessages.fileName);
    const ending = extensions?.find((extension) => name.toLowerCase().endsWith(`.${extension}`));
    if (extensions && ending === undefined) {
      const listed = extensions.map((extension) => `.${extension}`).join(', ');
      return refuse(input, ruleMessages.fileExtension, { extensions: listed });
    }
    const stem = ending ? name.slice(0, -ending.length - 1) : name.replace(/\.[^.]*$/, '');
    if (pattern && stem.search(pattern) < 0) return refuse(input, ruleMessages.fileName);
    return refuseLarge(input, input.size, maxSize) ?? accept(input);
  };
}
