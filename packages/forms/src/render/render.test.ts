import { html } from '@weppy/html';
import { RuleMessage } from '@weppy/validation';
import { describe, expect, it } from 'vitest';
import { Everything } from '../fixtures/every-field.js';
import { cssLayout, defineForm, FormField } from '../index.js';

const input = (x, options) => String(new (defineForm({ x }))(options).fields.x);
const Note = defineForm({
  user_name: FormField.string({
    required: true,
    help: 'Be <brief>',
    validation: { len: { lte: 9 } },
  }),
  firstName: FormField.string(),
  token: FormField.hidden({ datatype: 'int' }),
});

describe('pieces', () => {
  it('ties the label, error and help to the input', async () => {
    const form = new Note({ action: '/a?b=1&c=2', htmlAttrs: { class: 'wide' } });
    await form.validate({});
    const { label, input, error, help } = form.fields.user_name;
    expect([form.begin, label, input, error, help, form.buttons, form.end].map(String)).toEqual([
      '<form action="/a?b=1&amp;c=2" method="post" accept-charset="UTF-8" class="tform wide">',
      '<label for="field_user_name">User Name<span class="field_required" aria-hidden="true">*</span></label>',
      '<input type="text" maxlength="9" name="user_name" id="field_user_name" required aria-invalid="true" aria-describedby="field_user_name-error field_user_name-help">',
      '<strong class="message" id="field_user_name-error">This field is required.</strong>',
      '<small class="help" id="field_user_name-help">Be &lt;brief&gt;</small>',
      '<input type="submit" value="Submit"> <input type="reset" value="Reset">',
      '</form>',
    ]);
    expect(String(form.fields.firstName.label)).toContain('>First Name<');
    expect(String(form.fields.firstName.error)).toBe('');
    expect(String(form)).toBe(form.html());
  });

  it('makes ids by name, by number or not at all', () => {
    expect(new Note({ idPrefix: 'b_' }).fields.firstName.id).toBe('b_firstName');
    const [one, two] = [1, 2].map(() => new Note({ idType: 'number' }).fields.firstName.id);
    expect(one).toMatch(/^field_\d+$/);
    expect(one).not.toBe(two);
    const bare = new Everything({ idType: null }).html();
    expect(bare).not.toMatch(/ (id|for|aria-describedby)=/);
    expect(bare).toContain('aria-label="User Name"');
    expect(input(FormField.string({ idType: null }))).not.toContain('id=');
  });

  it('uses native types and constraints', () => {
    expect(input(FormField.int({ validation: { gt: 0, lte: 9 } }))).toContain(
      'type="number" min="1" max="9"',
    );
    expect(input(FormField.date({ validation: { gte: '2020-01-01' } }))).toContain(
      'type="date" min="2020-01-01"',
    );
    expect(input(FormField.email())).toContain('type="email"');
    expect(input(FormField.float({ validation: { gte: 0 } }))).toContain('inputmode="decimal"');
    expect(input(FormField.image())).toContain('accept="');
    expect(input(FormField.float(), { locale: 'it', data: { x: 1.5 } })).toContain('value="1,5"');
    const data = { x: new Date('2020-07-01T10:00Z') };
    expect(input(FormField.datetime(), { timeZone: 'America/St_Johns', data })).toContain(
      'value="2020-07-01T07:30"',
    );
    expect(new Everything().html()).toContain('enctype="multipart/form-data"');
  });

  it('draws every value of a multiple field', () => {
    const drawn = input(FormField.string({ multiple: true }), { data: { x: ['a', 'b'] } });
    expect(drawn.match(/<input[^>]*name="x"/g)).toHaveLength(3);
    expect(drawn).toMatch(/value="a".*value="b"/);
    const { days, city } = new Everything({ data: { days: ['mon', 'wed'] } }).fields;
    expect(String(days).match(/value="\w+" selected/g)).toEqual([
      'value="mon" selected',
      'value="wed" selected',
    ]);
    expect(String(city)).toMatch(/<optgroup label="Italy">.*Rome.*Turin.*<optgroup label="Japan">/);
  });

  it('shows what was typed, except passwords', async () => {
    const form = new Everything();
    const notes = new File(['x'], 'cv.txt');
    await form.validate({
      secret: 'hunter2',
      age: 'forty',
      born: '31st',
      news: 'yes',
      size: 'L',
      bio: '\nx',
      notes,
    });
    const page = form.html();
    expect(page).not.toContain('hunter2');
    expect(page).toContain('type="text" value="forty"');
    expect(page).toContain('type="text" value="31st"');
    expect(page).toContain('type="checkbox" checked name="news"');
    expect(page).toContain('value="L" checked');
    expect(page).toContain('>\n\nx</textarea>');
    expect(page).toContain('Choose cv.txt again');
    expect(new Everything({ data: { secret: 'hunter2' } }).html()).not.toContain('hunter2');
  });

  it('escapes every text', async () => {
    const bad = '</textarea>"><i>';
    const fields = {
      a: FormField.text({
        label: bad,
        help: bad,
        name: bad,
        htmlAttrs: { title: bad },
        validators: [() => bad],
      }),
      b: FormField.select({ choices: [[bad, bad, bad]] }),
      c: FormField.radioSelect({ choices: [[bad, bad, bad]] }),
    };
    const form = new (defineForm(fields))({ action: bad, title: bad, submitLabel: bad });
    await form.validate({ [bad]: bad });
    expect(form.addError('_', bad).html()).not.toContain('<i>');
  });

  it('lets a widget draw the input', () => {
    const widget = (field, value) =>
      html`<input type="range" name="${field.name}" value="${value}">`;
    expect(input(FormField.int({ widget, default: 3 }))).toBe(
      '<input type="range" name="x" value="3">',
    );
  });

  it('asks for choices once a form, and says when they are not loaded', async () => {
    let calls = 0;
    const choices = async () => [`call ${++calls}`];
    const form = new (defineForm({ x: FormField.select({ choices }) }))();
    expect(() => form.html()).toThrow('await form.load()');
    await form.prepareHtml();
    expect(await form.validate({ x: 'call 1' })).toBe(true);
    expect(form.html()).toContain('call 1');
    expect(calls).toBe(1);
  });
});

describe('layouts', () => {
  it('arranges rows and fieldsets, and leaves out no field', async () => {
    const rows = [['age', 'height'], '-- Contact --', 'email', { name: 'site', colspan: 2 }];
    const page = new Everything({ rows }).html();
    expect(page).toMatch(/<tr><td><div[^>]*div_field_age.*?<\/td><td><div[^>]*div_field_height/);
    expect(page).toMatch(/<legend>Contact<\/legend>.*?<td colspan="2"><div[^>]*div_field_email/s);
    for (const name of Object.keys(Everything.fields)) expect(page).toContain(`name="${name}"`);
  });

  it('shows the errors of the form and of hidden fields in both layouts', async () => {
    for (const layout of [undefined, cssLayout]) {
      const form = new Note({ layout });
      await form.validate({ token: 'x' });
      const page = form.addError('_', 'Closed').html();
      expect(page).toContain('role="alert">Closed');
      expect(page).toContain('Token: Enter a whole number');
      expect(page).toContain('class="field type-text error" id="div_field_user_name"');
      expect(page.includes('<table')).toBe(!layout);
    }
  });

  it("takes the user's own layout and buttons", () => {
    const layout = (form) => html`${form.begin}${form.fields.firstName}${form.buttons}${form.end}`;
    expect(new Note({ layout, method: 'get', buttons: html`<button>Go</button>` }).html()).toBe(
      '<form method="get" accept-charset="UTF-8"><input type="text" name="firstName" id="field_firstName"><button>Go</button></form>',
    );
    expect(new Note({ resetLabel: null }).html()).not.toContain('reset');
  });
});

describe('translation', () => {
  const shout = (text, params = {}) =>
    text.replace(/\{(\w+)\}|[^{]+/g, (part, name) => (name ? params[name] : part.toUpperCase()));

  it('translates lazy texts, made labels, messages and buttons when rendering', async () => {
    const Lazy = defineForm({
      ...Note.fields,
      n: FormField.int({ label: new RuleMessage('Count') }),
    });
    const form = new Lazy();
    await form.validate({ n: 'x' });
    const page = html`${form}`.toHtml(shout);
    for (const text of [
      'USER NAME',
      'COUNT',
      'IS REQUIRED',
      'WHOLE NUMBER',
      '"SUBMIT"',
      '"RESET"',
    ]) {
      expect(page).toContain(text);
    }
    expect(form.errors.user_name).toBe('This field is required.');
  });

  it("uses the form's own translate everywhere", async () => {
    const form = new Note({ translate: shout });
    await form.validate({ token: 'x' });
    expect(form.errors.user_name).toBe('THIS FIELD IS REQUIRED.');
    expect(String(form.fields.firstName.label)).toContain('FIRST NAME');
    expect(String(form)).toContain('TOKEN: ENTER A WHOLE NUMBER');
  });
});
