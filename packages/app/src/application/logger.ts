/** Where an app writes its messages; `console`, winston and pino fit as they are. */
export interface Logger {
  debug(message: string, details?: unknown): void;
  info(message: string, details?: unknown): void;
  warn(message: string, details?: unknown): void;
  error(message: string, details?: unknown): void;
}

const LEVELS = ['debug', 'info', 'warn', 'error'] as const;

const silent = (): void => {};

// The message goes through %s because it can hold a path, and a path can hold "%c".
const toConsole =
  (level: keyof Logger): Logger['info'] =>
  (message, ...details) =>
    console[level]('%s', message, ...details);

/** Whether a logger is pino's or bunyan's, which take `(details, message)` and drop what follows. */
function takesDetailsFirst(logger: Logger): boolean {
  return ['bindings', 'addSerializers'].some(
    (key) => typeof Reflect.get(logger, key) === 'function',
  );
}

/** Details as the fields of a record, in which only an error named `err` keeps its stack. */
function toFields(details: unknown): object {
  if (details instanceof Error) return details;
  if (typeof details !== 'object' || details === null || Array.isArray(details)) return { details };
  const entry = Object.entries(details).find(([, value]) => value instanceof Error);
  return entry ? { ...details, [entry[0]]: undefined, err: entry[1] } : details;
}

function withDetailsFirst(logger: Logger): Logger {
  const to =
    (level: keyof Logger): Logger['info'] =>
    (message, details) =>
      details === undefined
        ? logger[level](message)
        : logger[level](toFields(details) as never, message);
  return { debug: to('debug'), info: to('info'), warn: to('warn'), error: to('error') };
}

/** The logger that the `logger` option stands for. */
export function resolveLogger(option: Logger | false | undefined, debug: boolean): Logger {
  if (option === false) return { debug: silent, info: silent, warn: silent, error: silent };
  if (option === undefined) {
    return {
      debug: debug ? toConsole('debug') : silent,
      info: toConsole('info'),
      warn: toConsole('warn'),
      error: toConsole('error'),
    };
  }
  if (LEVELS.every((level) => typeof option[level] === 'function')) {
    return takesDetailsFirst(option) ? withDetailsFirst(option) : option;
  }
  throw new TypeError(`logger must be false or have the methods ${LEVELS.join(', ')}.`);
}
