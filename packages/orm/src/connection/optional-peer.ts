/** Loads a driver that the application installs itself, or says how to install it. */
export async function loadPeer<T>(
  name: string,
  engine: string,
  load: () => Promise<T>,
): Promise<T> {
  try {
    return await load();
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (!code?.endsWith('MODULE_NOT_FOUND') || !message.includes(`'${name}'`)) throw cause;
    throw new Error(`${engine} needs the "${name}" package. Install it: npm install ${name}`, {
      cause,
    });
  }
}
