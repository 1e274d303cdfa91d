/** What was asked of `inspectDatabase` does not fit the database. */
export class InspectionError extends Error {
  override readonly name = 'InspectionError';
}
