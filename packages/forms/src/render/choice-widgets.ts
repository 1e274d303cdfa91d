import { type HtmlAttributes, html, type SafeHtml, tag } from '@weppy/html';
import type { RuleText } from '@weppy/validation';
import { type Choice, choiceText } from '../fields/choices.js';
import type { Control } from '../form/control.js';
import { partId } from './pieces.js';

function drawGrouped(
  control: Control,
  drawChoice: (choice: Choice, chosen: boolean) => SafeHtml,
  drawGroup: (title: RuleText, choices: SafeHtml[]) => SafeHtml,
): SafeHtml[] {
  const chosen = new Set(control.texts.map(choiceText));
  const groups = new Map<unknown, { title: RuleText | undefined; drawn: SafeHtml[] }>();
  for (const choice of control.choices?.values() ?? []) {
    const key = choice.group === undefined ? choice : String(choice.group);
    const group = groups.get(key) ?? { title: choice.group, drawn: [] };
    groups.set(key, group);
    group.drawn.push(drawChoice(choice, chosen.has(choice.text)));
  }
  return [...groups.values()].flatMap(({ title, drawn }) =>
    title === undefined ? drawn : drawGroup(title, drawn),
  );
}

/** A select, which starts with a blank option so that no choice is made for the user. */
export function drawSelect(control: Control, attributes: HtmlAttributes): SafeHtml {
  const { multiple, required } = control.spec;
  const settled = required && control.choices?.has(choiceText(control.texts[0]));
  const blank = !multiple && !settled && !control.choices?.has('');
  return tag(
    'select',
    { multiple, ...attributes },
    blank && html`<option value=""></option>`,
    drawGrouped(
      control,
      ({ text, label }, selected) => tag('option', { value: text, selected }, label),
      (label, options) => tag('optgroup', { label }, options),
    ),
  );
}

/** A group of radio buttons or checkboxes. */
export function drawBoxes(control: Control, attributes: HtmlAttributes): SafeHtml {
  const { name, required, disabled, form, ...group } = attributes;
  const radios = control.spec.element === 'radios';
  // On a checkbox, `required` would demand that very box.
  const shared = radios ? { type: 'radio', name, required } : { type: 'checkbox', name };
  let count = 0;
  return tag(
    'div',
    { role: radios ? 'radiogroup' : 'group', ...group, class: ['choices', group.class].flat() },
    drawGrouped(
      control,
      ({ text, label }, checked) => {
        const id = partId(control, count++);
        const box = tag('input', { ...shared, id, value: text, checked, disabled, form });
        return tag('label', { for: id }, box, ' ', label);
      },
      (title, boxes) => html`<fieldset><legend>${title}</legend>${boxes}</fieldset>`,
    ),
  );
}
