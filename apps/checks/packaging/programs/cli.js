import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';

assert.match(String(execFileSync('node_modules/.bin/weppy', ['--help'])), /migrations/);
