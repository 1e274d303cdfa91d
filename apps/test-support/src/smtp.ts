import type { AddressInfo } from 'node:net';
import type { ParsedMail } from 'mailparser';
import { onTestFinished } from 'vitest';

/** An SMTP server on loopback that keeps what it accepts, and refuses mail while `refusing`. */
export interface TestSmtp {
  url: string;
  received: (ParsedMail & { recipients: string[] })[];
  refusing: boolean;
}

/** Starts an SMTP server that lasts until the current test ends. */
export async function startSmtp(): Promise<TestSmtp> {
  const { simpleParser } = await import('mailparser');
  const { SMTPServer } = await import('smtp-server');
  const smtp: TestSmtp = { url: '', received: [], refusing: false };
  const server = new SMTPServer({
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    allowInsecureAuth: true,
    closeTimeout: 100,
    onAuth({ username, password }, _session, done) {
      const known = username === 'site' && password === 'p@ss/word';
      done(known ? null : new Error('Unknown user'), { user: username });
    },
    onRcptTo(_address, _session, done) {
      done(smtp.refusing ? Object.assign(new Error('Try later'), { responseCode: 451 }) : null);
    },
    async onData(stream, { envelope }, done) {
      const recipients = envelope.rcptTo.map(({ address }) => address);
      smtp.received.push({ ...(await simpleParser(stream)), recipients });
      done();
    },
  });
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => new Promise<void>((resolve) => server.close(resolve)));
  smtp.url = `smtp://site:p%40ss%2Fword@127.0.0.1:${(server.server.address() as AddressInfo).port}`;
  return smtp;
}
