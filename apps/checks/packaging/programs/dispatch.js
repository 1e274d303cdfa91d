import assert from 'node:assert/strict';
import { Dispatcher } from '@weppy/dispatch';

const events = new Dispatcher();
events.bind('double', (_event, n) => n * 2);
assert.equal(events.get(null, 'double', 2), 4);
