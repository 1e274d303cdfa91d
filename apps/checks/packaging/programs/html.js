import assert from 'node:assert/strict';
import { html } from '@weppy/html';

assert.equal(String(html`<p>${'a < b'}</p>`), '<p>a &lt; b</p>');
