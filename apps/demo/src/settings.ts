import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const { env } = process;
const root = join(import.meta.dirname, '..');
const data = resolve(root, env.DATA_DIR ?? 'data');
mkdirSync(data, { recursive: true });

function storedSecret(): string {
  const file = join(data, 'secret');
  if (!existsSync(file))
    writeFileSync(file, randomBytes(32).toString('base64url'), { mode: 0o600 });
  return readFileSync(file, 'utf8');
}

/** Everything that the environment can change. The README describes each variable. */
export const settings = {
  root,
  databaseUrl: env.DATABASE_URL ?? `sqlite://${join(data, 'demo.db')}`,
  uploads: join(data, 'uploads'),
  secret: env.SECRET ?? storedSecret(),
  baseUrl: env.APP_URL ?? `http://127.0.0.1:${env.PORT ?? 8000}`,
  smtpUrl: env.SMTP_URL,
  mailFrom: env.MAIL_FROM ?? 'Murmur <murmur@example.com>',
  samplePassword: env.SAMPLE_PASSWORD ?? randomBytes(9).toString('base64url'),
};
