import assert from 'node:assert/strict';
import { validate } from '@weppy/validation';

assert.deepEqual(await validate('Two Words', { urlify: true }), {
  value: 'two-words',
  error: null,
});
