import assert from 'node:assert/strict';
import { Router } from '@weppy/router';

const router = new Router();
router.add('/users/:name', 'user');
assert.deepEqual({ ...router.match('GET', '/users/ann').params }, { name: 'ann' });
