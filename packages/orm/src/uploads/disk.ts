import { randomBytes } from 'node:crypto';
import { openAsBlob } from 'node:fs';
import { mkdir, open, readFile, rm, stat } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { DatabaseFullError } from '../errors.js';
import type { UploadStorage } from './storage.js';

/** What is stored beside each file. */
interface Description {
  readonly version: 1;
  readonly name: string;
  readonly type: string;
}

const storedName = /^[0-9a-f]{32}(?:\.[a-z0-9]{1,16})?$/;

function generateName(original: string): string {
  const extension = /\.[a-z0-9]{1,16}$/i.exec(original.slice(-17))?.[0] ?? '';
  return randomBytes(16).toString('hex') + extension.toLowerCase();
}

async function writeDurably(path: string, content: Blob): Promise<void> {
  const file = await open(path, 'wx');
  try {
    for await (const chunk of content.stream()) await file.writeFile(chunk);
    await file.sync();
  } finally {
    await file.close();
  }
}

/** A new file survives a power cut only once the folder that lists it is written too. */
async function syncFolder(path: string): Promise<void> {
  if (process.platform === 'win32') return;
  const folder = await open(path, 'r');
  await folder.sync().finally(() => folder.close());
}

async function makeFolder(path: string): Promise<void> {
  const first = await mkdir(path, { recursive: true });
  if (first === undefined) return;
  for (let made = path; made.length >= first.length; made = dirname(made)) {
    await syncFolder(dirname(made));
  }
}

function hasCode(error: unknown, ...codes: string[]): boolean {
  return codes.includes((error as NodeJS.ErrnoException).code ?? '');
}

/**
 * Keeps uploads in a folder, which is made when the first one arrives.
 * @example
 * ```ts
 * new Database('sqlite://app.db', { uploads: diskUploads('/var/lib/app/uploads') });
 * ```
 */
export function diskUploads(directory: string): UploadStorage {
  if (typeof directory !== 'string' || directory === '') {
    throw new TypeError("diskUploads needs a folder, such as diskUploads('uploads')");
  }
  const root = resolve(directory);
  const pathsOf = (name: string): { content: string; description: string } | undefined => {
    if (typeof name !== 'string' || !storedName.test(name)) return undefined;
    const content = join(root, name.slice(0, 2), name);
    return { content, description: `${content}.meta.json` };
  };

  async function remove(name: string): Promise<void> {
    for (const path of Object.values(pathsOf(name) ?? {})) await rm(path, { force: true });
  }

  return {
    async put(file: File): Promise<string> {
      if (typeof file?.stream !== 'function' || typeof file.name !== 'string') {
        throw new TypeError('An upload must be a File');
      }
      const name = generateName(file.name);
      const folder = join(root, name.slice(0, 2));
      const description: Description = { version: 1, name: file.name, type: file.type };
      try {
        await makeFolder(folder);
        await writeDurably(join(folder, name), file);
        // Written last, so that a file cut short by a crash is never found.
        await writeDurably(
          join(folder, `${name}.meta.json`),
          new Blob([JSON.stringify(description)]),
        );
        await syncFolder(folder);
        return name;
      } catch (error) {
        await remove(name).catch(() => undefined);
        if (!hasCode(error, 'ENOSPC', 'EDQUOT')) throw error;
        throw new DatabaseFullError('The disk that holds the uploads is full');
      }
    },

    async get(name: string): Promise<File | null> {
      const paths = pathsOf(name);
      if (!paths) return null;
      try {
        const description: Description = JSON.parse(await readFile(paths.description, 'utf8'));
        const { mtimeMs } = await stat(paths.content);
        return new File([await openAsBlob(paths.content)], description.name, {
          type: description.type,
          lastModified: Math.floor(mtimeMs),
        });
      } catch (error) {
        if (hasCode(error, 'ENOENT')) return null;
        throw error;
      }
    },

    delete: remove,
  };
}
