import { languageOf } from '../text.js';

/** What a form can read: `FormData`, `URLSearchParams`, a `Map`, an object or any parsed JSON. */
export type FormInput = NonNullable<unknown> | null | undefined;

/** What was sent under each name; a name that was sent several times has a list. */
export interface Submission extends ReadonlyMap<string, unknown> {
  /** The language of the request, if an input tells it. Asking may add to the response's Vary. */
  language(): string | undefined;
}

/** Whether this is a promise, or a request or context of any framework, rather than a body. */
function isUnread(input: object): boolean {
  const has = (method: string): boolean => typeof Reflect.get(input, method) === 'function';
  return typeof input === 'function' || ['then', 'json', 'pipe'].some(has);
}

function entriesOf(input: object): Iterable<readonly [string, unknown]> {
  if (isUnread(input)) {
    throw new TypeError(
      'A form reads FormData, URLSearchParams or an object. Pass it the awaited body of the request.',
    );
  }
  if (!(Symbol.iterator in input)) return Object.entries(input);
  // One pass, because getAll() for each field would take quadratic time.
  const lists = new Map<string, unknown[]>();
  for (const [name, value] of input as Iterable<readonly [string, unknown]>) {
    const list = lists.get(name);
    if (list) list.push(value);
    else lists.set(name, [value]);
  }
  return Array.from(lists, ([name, list]) => [name, list.length === 1 ? list[0] : list]);
}

/** Merges inputs, a later one's name replacing an earlier one's; null if one cannot name fields. */
export function readSubmission(inputs: readonly FormInput[]): Submission | null {
  const submission = new Map<string, unknown>();
  for (const input of inputs) {
    if (input === undefined || input === null) continue;
    // A client decides whether its JSON body is a list, a number or a string.
    if (Array.isArray(input) || Object(input) !== input) return null;
    for (const [name, value] of entriesOf(input)) {
      if (value !== undefined) submission.set(name, value);
    }
  }
  const language = (): string | undefined => inputs.map(languageOf).find(Boolean);
  return Object.assign(submission, { language });
}
