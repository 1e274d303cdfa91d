import { spawnSync } from 'node:child_process';
import { randomBytes, X509Certificate } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { TLSSocket } from 'node:tls';
import { describeIf, describeServers, scratchFolder } from '@weppy/test-support';
import { sql } from 'kysely';
import { createConnection } from 'mysql2/promise';
import { expect, it, onTestFinished } from 'vitest';
import { connect, failureOf, useDatabase } from '../../../connection/fixtures/harness.js';
import { openConnection } from '../../open.js';

const encrypting = [
  'ssl-mode=REQUIRED',
  'sslMode=Required',
  'SSL_MODE=require',
  'useSSL=true&requireSSL=false',
  'requireSSL=TRUE',
  'tls=skip-verify',
  'sslaccept=accept_invalid_certs',
  'ssl=true&verifyServerCertificate=false',
  'ssl={"rejectUnauthorized":false}',
];
const checking = [
  'sslaccept=strict',
  'sslmode=verify-full',
  'ssl-mode=VERIFY_CA',
  'SslMode=VerifyFull',
  'ssl=true',
  'SSL=1',
  'tls=true',
  'ssl={"rejectUnauthorized":true}',
  'ssl=Amazon RDS',
  'sslrootcert=system',
  'useSSL=true&verifyServerCertificate=true',
];

it.each([
  ['sslmode=requried', 'gives "sslmode" a value that is not understood'],
  ['sslmode=', 'gives "sslmode" a value that is not understood'],
  ['gssencmode=require', 'gives "gssencmode" a value that is not understood'],
  ['ssl={hunter2', 'not valid JSON'],
  ['trustCertificateKeyStorePassword=hunter2', '"trustCertificateKeyStorePassword", which is not'],
  ['tls-version=TLSv1.3', '"tls-version", which is not understood'],
  ['require_auth=scram-sha-256', '"require_auth", which is not understood'],
  ['ssl=true&sslmode=disable', 'both asks for TLS and turns it off'],
])('refuses a URL with %s', async (query, message) => {
  for (const scheme of ['postgres', 'mysql']) {
    const error = await failureOf(() => openConnection(`${scheme}://u:hunter2@h/d?${query}`));
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toContain(message);
    expect(error.message).not.toContain('hunter2');
  }
});

const cipherOf = async (url, options?) =>
  (await connect(url, options).read(sql`show status like 'Ssl_cipher'`))[0][1];

describeServers('TLS', ['mysql'], (engine) => {
  const t = useDatabase(engine);

  it('is used or the connection fails, whether or not the server has it', async () => {
    for (const query of [...encrypting, ...checking]) {
      const outcome = await cipherOf(`${t.url}?${query}`).catch((error) => error.engineCode);
      expect(outcome, query).toMatch(/^HANDSHAKE_(?:NO_SSL_SUPPORT|SSL_ERROR)$|AES|CHACHA/);
    }
  });

  it('is left out when it is only preferred and the server has none', async () => {
    const required = await cipherOf(`${t.url}?ssl-mode=REQUIRED`).catch(() => '');
    expect(await cipherOf(`${t.url}?ssl-mode=PREFERRED`)).toBe(required);
  });
});

describeServers('TLS with a self-made certificate', ['mysql8', 'mysql9'], (engine) => {
  const t = useDatabase(engine);

  it.each([...encrypting, 'ssl-mode=PREFERRED'])('encrypts with %s', async (query) => {
    expect(await cipherOf(`${t.url}?${query}`)).toMatch(/AES|CHACHA/);
  });

  it.each(checking)('refuses it with %s', async (query) => {
    await expect(cipherOf(`${t.url}?${query}`)).rejects.toThrow(/self.signed.*sslrootcert=/);
  });

  it('stays off when told to', async () => {
    for (const query of ['', 'ssl-mode=DISABLED', 'useSSL=false&verifyServerCertificate=false'])
      expect(await cipherOf(`${t.url}?${query}`)).toBe('');
    expect(await cipherOf(`${t.url}?ssl=true`, { driverOptions: { ssl: false } })).toBe('');
  });

  it("trusts the server's authority from a file or an option, but not for another name", async () => {
    const probe = await createConnection({ uri: t.url, ssl: { rejectUnauthorized: false } });
    const { issuerCertificate } = probe.connection.stream.getPeerCertificate(true);
    await probe.end();
    const ca = new X509Certificate(issuerCertificate.raw).toString();
    const file = join(scratchFolder(), 'ca.pem');
    writeFileSync(file, ca);
    const driverOptions = { ssl: { ca } };
    expect(await cipherOf(`${t.url}?ssl-mode=VERIFY_CA&ssl-ca=${file}`)).not.toBe('');
    expect(await cipherOf(`${t.url}?ssl-mode=VERIFY_CA`, { driverOptions })).not.toBe('');
    await expect(cipherOf(`${t.url}?sslaccept=strict&sslcert=${file}`)).rejects.toThrow('altnames');
    await expect(cipherOf(`${t.url}?ssl=true`, { driverOptions })).rejects.toThrow('altnames');
    const stranger = { driverOptions: { ssl: { ca: 'another' } } };
    await expect(cipherOf(`${t.url}?ssl-mode=REQUIRED`, stranger)).rejects.toThrow(/self.signed/);
  });

  it.each(['ssl-mode=REQUIRED', 'allowPublicKeyRetrieval=true', 'AllowPublicKeyRetrieval=True'])(
    "says how to make an account's first login, which %s does",
    async (fix) => {
      const url = new URL(t.url);
      const password = randomBytes(9).toString('hex');
      Object.assign(url, { username: `weppy_${randomBytes(6).toString('hex')}`, pathname: '' });
      url.password = 'outdated';
      const user = sql.lit(url.username);
      await t.write(sql`create user ${user} identified by ${sql.lit(password)}`);
      onTestFinished(async () => void (await t.write(sql`drop user ${user}`)));
      const login = (query) =>
        connect(`${url}?${query}`, { driverOptions: { password } }).read(sql`select 1`);
      const { message } = await failureOf(login(''));
      expect(message.toLowerCase()).toContain(fix.toLowerCase());
      expect(await login(fix)).toEqual([[1]]);
    },
  );
});

describeIf(!spawnSync('openssl', ['version']).error, 'TLS on PostgreSQL', 'needs openssl', () => {
  /** A server that asks for the password and gives it back, with the channel, as its refusal. */
  async function startServer(name) {
    const [key, cert] = ['key.pem', 'cert.pem'].map((file) => join(scratchFolder(), file));
    const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=${name}`;
    spawnSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert]);
    const identity = { key: readFileSync(key), cert: readFileSync(cert) };
    function greet(socket) {
      socket.on('error', () => {});
      socket.once('data', (first) => {
        if (first.length === 8) {
          socket.write('S');
          return greet(new TLSSocket(socket, { isServer: true, ...identity }));
        }
        socket.write(Buffer.from('520000000800000003', 'hex'));
        socket.once('data', (answer) => {
          const text = `M${socket.encrypted ? 'tls' : 'plain'} ${answer.subarray(5)}\0`;
          socket.end(Buffer.from([69, 0, 0, 0, text.length + 4, ...Buffer.from(text)]));
        });
      });
    }
    const server = createServer(greet).listen(0, '127.0.0.1');
    await once(server, 'listening');
    onTestFinished(() => void server.close());
    const url = `postgres://u:a%40b@localhost:${server.address().port}/d`;
    const login = async (query, driverOptions = {}) =>
      (await failureOf(connect(`${url}?${query}`, { driverOptions }).ids())).message;
    return { login, file: cert, ca: identity.cert };
  }

  it('never falls back to plain text', async () => {
    const { login } = await startServer('localhost');
    for (const query of [...encrypting, ...checking, 'channel_binding=require', 'sslmode=prefer']) {
      if (query !== 'ssl=Amazon RDS')
        expect(await login(query), query).toMatch(/tls a@b|self.signed/);
    }
    expect(await login('sslmode=require')).toMatch(/self.signed.*sslrootcert=/);
    expect(await login('sslmode=require&uselibpqcompat=true')).toContain('tls a@b');
    expect(await login('sslmode=no-verify')).toContain('tls a@b');
    expect(await login('sslmode=DISABLE')).toContain('plain a@b');
  });

  it('lays the options over the URL', async () => {
    const { login, ca, file } = await startServer('localhost');
    expect(await login('sslmode=verify-full', { ssl: { ca }, password: 'c' })).toContain('tls c');
    expect(await login(`sslrootcert=${file}`, { password: async () => 'd' })).toContain('tls d');
    expect(await login('', { password: undefined })).toContain('plain a@b');
    expect(await login('sslmode=require', { ssl: { rejectUnauthorized: false } })).toContain('tls');
  });

  it('checks the name of the host', async () => {
    const { login, ca } = await startServer('elsewhere');
    expect(await login('sslmode=verify-ca', { ssl: { ca } })).toContain('altnames');
    expect(await login('sslmode=verify-ca&uselibpqcompat=true', { ssl: { ca } })).toContain(
      'tls a',
    );
  });
});
