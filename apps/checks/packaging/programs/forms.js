import assert from 'node:assert/strict';
import { defineForm, FormField } from '@weppy/forms';

const form = new (defineForm({ age: FormField.int({ required: true }) }))();
assert.equal(await form.validate({ age: '7' }), true);
assert.equal(form.data.age, 7);
assert.match(String(form), /<input[^>]* name="age"/);
