type Field = string | number | boolean | Blob | null | undefined;

/** Fields by name: a list repeats its name, and null or undefined leaves it out. */
export type TestFields = Record<string, Field | readonly Field[]> | URLSearchParams | FormData;

/** The fields as a browser would send them: multipart if there is a file, else URL-encoded. */
export function encodeFields(fields: TestFields): URLSearchParams | FormData {
  if (fields instanceof URLSearchParams || fields instanceof FormData) return fields;
  const pairs = Object.entries(fields).flatMap(([name, values]) =>
    [values]
      .flat()
      .flatMap((value) => (value === null || value === undefined ? [] : { name, value })),
  );
  if (!pairs.some(({ value }) => value instanceof Blob)) {
    return new URLSearchParams(
      pairs.map(({ name, value }): [string, string] => [name, `${value}`]),
    );
  }
  const form = new FormData();
  for (const { name, value } of pairs)
    form.append(name, value instanceof Blob ? value : `${value}`);
  return form;
}
