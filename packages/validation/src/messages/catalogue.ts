/** Every built-in message. Each text is its own translation key; `{name}` is a placeholder. */
export const ruleMessages = Object.freeze({
  invalid: 'Invalid value',
  empty: 'Cannot be empty',
  notEmpty: 'No value allowed',
  noMatch: 'No match',
  expression: 'Invalid expression',
  notAllowed: 'Value not allowed',
  choice: 'Choose one of the listed values',
  taken: 'This value is already in use',
  reference: 'No such record',

  length: 'Enter from {min} to {max} characters',
  lengthExact: 'Enter {n} characters',
  lengthMin: 'Enter at least {min} characters',
  items: 'Enter from {min} to {max} items',
  itemsExact: 'Enter {n} items',
  itemsMin: 'Enter at least {min} items',

  between: 'Enter a value from {min} to {max}',
  atLeast: 'Enter a value of at least {min}',
  atMost: 'Enter a value of at most {max}',
  above: 'Enter a value greater than {min}',
  below: 'Enter a value less than {max}',

  text: 'Enter text',
  nul: 'Text cannot contain the NUL character',
  surrogate: 'Text contains a broken Unicode character',
  alphanumeric: 'Enter only letters, numbers, and underscores',
  digits: 'Enter only digits',
  slug: 'Enter only lower-case letters, numbers, and single hyphens',
  slugEmpty: 'Enter at least one letter or number that can be used in a URL',
  bool: 'Enter true or false',
  json: 'Enter valid JSON',
  jsonDepth: 'JSON can be nested at most {max} levels deep',

  integer: 'Enter a whole number',
  number: 'Enter a number',
  numberSize: 'This number has too many digits to be kept exactly',
  decimalComma: 'Use a point for decimals, as in 1.5',
  numberAmbiguous: 'Ambiguous number: write it without thousands separators, as in {example}',
  scale: 'Enter at most {max} digits after the decimal mark',
  precision: 'Enter at most {max} digits before the decimal mark',

  date: 'Enter a date, as in {example}',
  dateAmbiguous: 'Day and month are ambiguous: write the date as YYYY-MM-DD',
  dateYear: 'Write the year with four digits',
  dateWithTime: 'Enter a date without a time of day',
  time: 'Enter a time, as in 15:30',
  datetime: 'Enter a date and time, as in {example}',
  timeSkipped: 'This time does not exist in {timeZone}, because the clocks go forward',
  timeRepeated: 'This time occurs twice in {timeZone}: add its offset from UTC',

  email: 'Enter an e-mail address',
  emailDomain: 'Addresses at {domain} are not accepted',
  url: 'Invalid URL',
  ip: 'Invalid IP address',
  uuid: 'Enter a UUID',

  file: 'Choose a file',
  fileName: 'This file name is not accepted',
  fileExtension: 'Choose a file that ends in {extensions}',
  fileSize: 'Choose a file of at most {max} bytes',
  image: 'Invalid image',
  imageFormat: 'Choose an image in one of these formats: {extensions}',
  imageWidth: 'Choose an image from {min} to {max} pixels wide',
  imageWidthMin: 'Choose an image at least {min} pixels wide',
  imageHeight: 'Choose an image from {min} to {max} pixels high',
  imageHeightMin: 'Choose an image at least {min} pixels high',

  strongUpper: 'Include upper-case letters (at least {min})',
  strongLower: 'Include lower-case letters (at least {min})',
  strongDigits: 'Include digits (at least {min})',
  strongSpecial: 'Include symbols or spaces (at least {min})',
} as const);

const m = ruleMessages;

const standingFor = (short: string, texts: string[]): [string, string][] =>
  texts.map((text) => [text, short]);

/** The short message that a rule gives in place of an explanation, unless `explain` is on. */
export const shortMessages: ReadonlyMap<unknown, string> = new Map([
  ...standingFor(m.invalid, [m.choice, m.taken, m.reference, m.text, m.bool, m.json, m.file]),
  ...standingFor(m.invalid, [m.between, m.atLeast, m.atMost, m.above, m.below]),
  ...standingFor(m.invalid, [m.integer, m.number, m.date, m.time, m.datetime]),
  ...standingFor(m.invalid, [m.email, m.emailDomain]),
  ...standingFor(m.image, [m.imageFormat, m.imageWidth, m.imageWidthMin]),
  ...standingFor(m.image, [m.imageHeight, m.imageHeightMin]),
]);
