const BUILT_IN: unknown[] = [Error, TypeError, ReferenceError, RangeError, SyntaxError];

/** Whether a thrown value is a plain fault, which no error handler knows by its class or status. */
export function isPlainFault(thrown: unknown): thrown is Error {
  return (
    thrown instanceof Error && BUILT_IN.includes(thrown.constructor) && !('httpStatus' in thrown)
  );
}

/** What a template threw, reworded to name the file and a value that lacks its `it.`. */
export function explainFault(thrown: unknown, path: string | undefined, values: object): unknown {
  if (!(thrown instanceof Error)) return thrown;
  const name =
    thrown.name === 'ReferenceError' && /(\S+) is not defined$/.exec(thrown.message)?.[1];
  const fix = name && name in values ? `. Write it.${name}.` : '';
  // Compiled templates have no file name, so the stack does not tell which one failed.
  const place = path !== undefined && isPlainFault(thrown) ? `${path}: ` : '';
  if (place === '' && fix === '') return thrown;
  return new Error(place + thrown.message + fix, { cause: thrown });
}
