/** What a form can read: `FormData`, `URLSearchParams`, a `Map` or an object. */
export type FormInput = Iterable<readonly [string, unknown]> | object | null | undefined;

/** What was sent under each name; a name that was sent several times has a list. */
export type Submission = ReadonlyMap<string, unknown>;

function entriesOf(input: NonNullable<FormInput>): Iterable<readonly [string, unknown]> {
  if (typeof input !== 'object' || input instanceof Promise || input instanceof Request) {
    throw new TypeError(
      'A form reads FormData, URLSearchParams or an object. Pass it the awaited body of the request.',
    );
  }
  // A parsed JSON body may be a list, which names no field.
  if (Array.isArray(input)) return [];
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

/** Merges inputs, of which a later one's name replaces an earlier one's. */
export function readSubmission(inputs: readonly FormInput[]): Submission {
  const submission = new Map<string, unknown>();
  for (const input of inputs) {
    for (const [name, value] of entriesOf(input ?? {})) {
      if (value !== undefined) submission.set(name, value);
    }
  }
  return submission;
}
