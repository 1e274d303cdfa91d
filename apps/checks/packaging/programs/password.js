import assert from 'node:assert/strict';
import { hashPassword, verifyPassword } from '@weppy/password';

assert.equal(await verifyPassword('open sesame', await hashPassword('open sesame')), true);
