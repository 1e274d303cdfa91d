import { describe, expect, it } from 'vitest';
import { splitShared } from '../command-line/global-flags.js';
import { parseWords } from '../command-line/parse.js';
import { project } from '../fixtures/workspace.js';
import { ownVersion } from '../package-files.js';
import { projectArguments } from '../project/project.js';

const site = (name) => `import { App } from '@weppy/app';
export const app = new App();
const show = ({ args, rest }) => console.log('${name}', JSON.stringify(args), ...rest);
app.command('seed', { description: 'Fill ${name}' }, show);
app.command('post', { args: { author: { type: 'string', alias: 'a' } } }, show);
`;
const printed = (line) => ({ code: 0, stdout: `${line}\n`, stderr: '' });

describe('the global flags', () => {
  it.each(['-a x', '-ax', '-a=x', '--app x', '--app=x'])('take %s at any place', (flag) => {
    const command = ['migrations', 'up', '--dry-run'];
    for (let place = 0; place <= command.length; place++) {
      const line = ['--env=e', ...command.toSpliced(place, 0, ...flag.split(' '))];
      const { shared, words } = splitShared([...line, '--', '-a'], () => false);
      expect(words).toEqual([...command, '--', '-a']);
      expect(parseWords({ args: projectArguments }, shared).values).toEqual({ app: 'x', env: 'e' });
    }
  });

  it("find an app's command through -a", async () => {
    const { weppy } = project({ 'site.js': site('site') });
    expect(await weppy('seed', 'one', '-a', 'site.js', 'two')).toEqual(printed('site {} one two'));
    expect(await weppy('post', '-a=site')).toEqual(printed('site {}'));
    expect((await weppy('--help', 'seed', '-asite')).stdout).toMatch(/Fill site[\s\S]*weppy seed/);
    expect(await weppy('seed', '-a', 'site', '--version')).toEqual(printed(ownVersion()));
    expect((await weppy('seed', '-a', 'gone.js')).stderr).toContain(
      'names gone.js, but there is no',
    );
  });

  it('leave -a to a command of the usual app that declares it', async () => {
    const { weppy } = project({ 'app.js': site('app'), 'site.js': site('site') });
    expect(await weppy('seed', '-a', 'site.js')).toEqual(printed('site {}'));
    expect(await weppy('seed', '-a', 'app.js')).toEqual(printed('app {}'));
    expect(await weppy('post', '-a', 'Ann')).toEqual(printed('app {"author":"Ann"}'));
    expect(await weppy('post', '-a', 'site')).toEqual(printed('app {"author":"site"}'));
    expect(await weppy('-a', 'site', 'post', '-a', 'app')).toEqual(
      printed('site {"author":"app"}'),
    );
    expect((await weppy('seed', '-a', 'gone.js')).stderr).toContain(
      'names gone.js, but there is no',
    );
  });
});
