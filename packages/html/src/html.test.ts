import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  escapeHtml,
  html,
  htmlAttributes,
  isMarkup,
  joinHtml,
  rawHtml,
  renderHtml,
  SafeHtml,
  safeUrl,
  scriptJson,
  tag,
} from './index.js';

const lazy = (text) => ({ translateWith: (translate) => translate(text), toString: () => text });
const shout = (text) => `<${text.toUpperCase()}>`;
const ENTITIES = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'" };
const decode = (text) => text.replace(/&(amp|lt|gt|quot|#39);/g, (_, name) => ENTITIES[name]);
const awkward = fc.string({
  unit: fc.constantFrom(...'<>&"\'a; \0\u2028é', '&amp;', '</script>', '<!--', '\ud800'),
});

describe('content', () => {
  it('escapes any text reversibly', () => {
    fc.assert(
      fc.property(awkward, (text) => {
        expect(escapeHtml(text)).not.toMatch(/[<>"']/);
        expect(decode(escapeHtml(text))).toBe(text);
        expect(`${html`<p title='${text}'>${text}</p>`}`).toBe(
          `<p title='${escapeHtml(text)}'>${escapeHtml(text)}</p>`,
        );
      }),
      { seed: 1 },
    );
  });

  it('keeps markup, flattens lists and prints nothing for absent values', () => {
    const page = html`<ul>${['<', 0].map((x) => html`<li>${x}</li>`)}${null}${undefined}${false}${rawHtml('<hr>')}${2n}</ul>`;
    expect(page).toBeInstanceOf(SafeHtml);
    expect(String(page)).toBe('<ul><li>&lt;</li><li>0</li><hr>2</ul>');
    expect(JSON.stringify(html`<br>`)).toBe('"<br>"');
    expect(`${joinHtml(['<', null, false, html`<br>`, 0], ' & ')}`).toBe('&lt; &amp; <br> &amp; 0');
  });

  it('never takes data for markup', () => {
    const data = JSON.parse('{"toHtml":"<b>","toString":"<b>","piece":"<b>","kind":"raw"}');
    expect(isMarkup(data)).toBe(false);
    expect(renderHtml(data)).toBe('[object Object]');
    expect(renderHtml(Object.create(null))).toBe('[object Object]');
    expect(() => html('<b>')).toThrow('template tag');
    expect(() => html(['<b>'])).toThrow('template tag');
    expect(() => rawHtml(data)).toThrow('takes a string');
  });

  it('names the fix for a promise, a function and a bad escape sequence', () => {
    expect(() => html`${Promise.resolve()}`).toThrow('await');
    expect(() => html`${() => 1}`).toThrow('call it');
    expect(() => html`C:\users`).toThrow('backslash');
  });

  it('renders single values for a template engine', () => {
    const values = [null, false, '<', lazy('a'), html`<i>${lazy('b')}</i>`];
    expect(values.map((value) => renderHtml(value, shout))).toEqual([
      '',
      'false',
      '&lt;',
      '&lt;A&gt;',
      '<i>&lt;B&gt;</i>',
    ]);
  });

  it('defers lazy strings until each rendering', () => {
    const page = html`<p title="${lazy('a')}">${[tag.b({ title: lazy('b') }, lazy('c'))]}</p>`;
    expect(page.toHtml(shout)).toBe('<p title="&lt;A&gt;"><b title="&lt;B&gt;">&lt;C&gt;</b></p>');
    expect(page.toHtml()).toBe('<p title="a"><b title="b">c</b></p>');
  });

  it('prepares nested foreign markup', async () => {
    let loaded = 'no';
    const form = {
      toHtml: (translate) => `<form>${translate(loaded)}</form>`,
      prepareHtml: async () => {
        loaded = 'yes';
      },
    };
    const page = html`<main>${tag.pre({}, [form])}</main>`;
    await page.prepareHtml();
    expect(page.toHtml((text) => `${text}!`)).toBe('<main><pre><form>yes!</form></pre></main>');
  });
});

describe('places in a template', () => {
  it('refuses values where escaping cannot protect them', () => {
    expect(() => html`<a class=${'x'}>`).toThrow('"class" in quotes');
    expect(() => html`<a class = a${'x'}>`).toThrow('"class" in quotes');
    expect(() => html`<a ${'x'}>`).toThrow('htmlAttributes');
    expect(() => html`<a ${html`${'x y=z'}`}>`).toThrow('htmlAttributes');
    expect(() => html`<${'b'}>`).toThrow('tag(name)');
    expect(() => html`<h${1}>`).toThrow('tag(name)');
    expect(() => html`<SCRIPT>let a = "<b>${'x'}"</SCRIPT>`).toThrow('scriptJson');
    expect(() => html`<script>${html`${'x'}`}</script>`).toThrow('scriptJson');
    expect(() => html`<style>${'x'}</style>`).toThrow('<style>');
    expect(() => html`<a onClick="go('${'x'}')">`).toThrow('on* attribute');
    expect(() => html`<a href="javascript:go(${1})">`).toThrow('script URL');
    expect(() => html`<a title="${'x'}`).toThrow('Close each tag');
    expect(() => html`<script>`).toThrow('Close each tag');
  });

  it('finds its way past comments, scripts and quoted brackets', () => {
    const x = '<';
    expect(`${html`<!-- <a b=${x} -->${x}<!-->${x}`}`).toBe('<!-- <a b=&lt; -->&lt;<!-->&lt;');
    expect(`${html`<script>a<b</script>${x}`}`).toBe('<script>a<b</script>&lt;');
    expect(`${html`<style>${1}</style>${x}`}`).toBe('<style>1</style>&lt;');
    expect(`${html`<a b=c d=">'${x}" e>1 < ${x}`}`).toBe(`<a b=c d=">'&lt;" e>1 < &lt;`);
  });

  it('keeps markup and JSON inside their attribute', () => {
    expect(`${html`<a title="${html`<b c="d">`}" aria-busy="${false}">`}`).toBe(
      '<a title="<b c=&quot;d&quot;>" aria-busy="false">',
    );
    expect(`${html`<a onclick="go(${scriptJson('a')})">`}`).toBe('<a onclick="go(&quot;a&quot;)">');
    expect(`${html`<iframe srcdoc="${'<b>'}">`}`).toBe('<iframe srcdoc="&amp;lt;b&amp;gt;">');
  });

  it.each([
    'javascript:x',
    ' \x01JaVa\tScript:x',
    'vbscript:x',
    'data:text/html,x',
    'data:image/svg+xml,x',
  ])('blocks the URL %j', (url) => {
    const blocked = '<a href="about:invalid"></a>';
    expect(`${html`<a href="${url}"></a>`}`).toBe(blocked);
    expect(`${html`<a href="${url.slice(0, 3)}${url.slice(3)}"></a>`}`).toBe(blocked);
    expect(`${html`<a href="${lazy(url)}"></a>`}`).toBe(blocked);
    expect(`${html`<a href="${html`${url}`}"></a>`}`).toBe(blocked);
    expect(`${tag.a({ href: url })}`).toBe(blocked);
    expect(`${tag.a({ href: [url] })}`).toBe(blocked);
  });

  it('leaves other URLs alone', () => {
    for (const url of [
      'https://a.test/',
      'mailto:a@b.test',
      '/javascript:',
      'data:image/png;base64,AA',
    ]) {
      expect(safeUrl(url)).toBe(url);
    }
    expect(`${html`<img src="${'a'}/b?${'&'}" data='${'c'}' cite="/${'javascript:'}">`}`).toBe(
      `<img src="a/b?&amp;" data='c' cite="/javascript:">`,
    );
    expect(`${html`<a href="${'javascript'}://x">`}`).toBe('<a href="about:invalid">');
  });

  it('writes JSON that reads back and cannot end a script', () => {
    fc.assert(
      fc.property(fc.array(awkward), (value) => {
        const json = `${html`<script>${scriptJson(value)}</script>`}`.slice(8, -9);
        expect(json).not.toMatch(/[<>&'\u2028]/);
        expect(JSON.parse(json)).toEqual(value);
      }),
      { seed: 2 },
    );
    expect(`${scriptJson(undefined)}`).toBe('null');
  });
});

describe('attributes and tags', () => {
  it('renders each kind of value', () => {
    const attributes = htmlAttributes({
      value: '',
      min: 0,
      required: true,
      disabled: false,
      title: null,
      class: ['a', false, '', '"'],
      data: { id: 1, on: false },
      'aria-invalid': true,
      onclick: rawHtml('a && b("c")'),
    });
    expect(`${html`<input${attributes}${false}>`}`).toBe(
      '<input value="" min="0" required class="a &quot;" data-id="1" data-on="false" aria-invalid="true" onclick="a &amp;&amp; b(&quot;c&quot;)">',
    );
  });

  it.each(['', 'a b', 'a=', 'a"', 'a>', 'a/', 'a\0', 'a\n'])('refuses the name %j', (name) => {
    expect(() => htmlAttributes({ [name]: 1 })).toThrow('not an attribute name');
    expect(() => tag(name)).toThrow('not an element name');
  });

  it('builds elements', () => {
    expect(`${tag.p({ id: 'a' }, '<', tag.br(), [tag('x-y', null, 1)])}`).toBe(
      '<p id="a">&lt;<br><x-y>1</x-y></p>',
    );
    expect(`${tag.textarea({}, '\n</textarea>')}`).toBe(
      '<textarea>\n\n&lt;/textarea&gt;</textarea>',
    );
    expect(`${tag.script({}, rawHtml('a = '), scriptJson('<'))}`).toBe(
      '<script>a = "\\u003c"</script>',
    );
  });

  it('refuses misplaced content', () => {
    expect(() => tag.p('text')).toThrow('pass {} before');
    expect(() => tag.p(tag.br())).toThrow('pass {} before');
    expect(() => tag.input({}, 'x')).toThrow('cannot have content');
    expect(() => tag('Script', {}, 'x')).toThrow('scriptJson');
    expect(() => tag.a({ onclick: 'x' })).toThrow('rawHtml');
  });
});
