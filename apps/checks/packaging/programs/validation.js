import assert from 'node:assert/strict';
import { validate } from '@weppy/validation';

assert.deepEqual(await validate('Two Words', { urlify: true }), {
  value: 'two-words',
  error: null,
});

assert.equal((await validate('https://пример.рф', { is: 'url' })).error, null);
assert.equal((await validate('https://example.notatld', { is: 'url' })).error, 'Invalid URL');
