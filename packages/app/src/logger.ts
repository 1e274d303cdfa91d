/** Where an app writes its messages; `console` and winston fit as they are. */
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
  if (LEVELS.every((level) => typeof option[level] === 'function')) return option;
  throw new TypeError(`logger must be false or have the methods ${LEVELS.join(', ')}.`);
}
