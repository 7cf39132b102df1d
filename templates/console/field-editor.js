/* global Event */
import { fill, h, placeholder } from './dom.js';
import { emptyRow, readFields, writeFields } from './field-text.js';

const ARGUMENT_HINTS = { '': 'length', string: 'length', decimal: '10,2', enum: 'draft,live' };

function rowEditor(row, number, types, { changed, removed }) {
  const bound = (tag, key, label, attributes, children) => {
    const property = attributes.type === 'checkbox' ? 'checked' : 'value';
    const name = `Field ${number} ${label}`;
    const control = h(tag, { class: key, 'aria-label': name, ...attributes }, children);
    control[property] = row[key];
    control.addEventListener('input', () => {
      row[key] = control[property];
      showHints();
      changed();
    });
    return control;
  };
  const tick = (key, text) =>
    h('label', { class: 'tick' }, bound('input', key, key, { type: 'checkbox' }), text);

  const options = ['', ...types].map((type) => h('option', { value: type }, type || 'automatic'));
  const args = bound('input', 'args', 'size or values', {});
  const modifiers = bound('input', 'modifiers', 'modifiers', {});
  const showHints = () => {
    const isRelation = /^(belongs|has|morph)/.test(row.type);
    args.placeholder = ARGUMENT_HINTS[row.type] ?? '';
    args.hidden = args.placeholder === '' && args.value === '';
    modifiers.placeholder = isRelation ? 'a model, cascade' : 'default(…), index';
  };
  showHints();

  const remove = { type: 'button', class: 'remove', 'aria-label': `Remove field ${number}` };
  return h(
    'li',
    {},
    bound('input', 'name', 'name', { placeholder: 'name' }),
    bound('select', 'type', 'type', {}, options),
    args,
    h('button', { ...remove, onclick: removed }, '×'),
    modifiers,
    h('div', { class: 'ticks' }, tick('optional', 'Optional'), tick('unique', 'Unique')),
  );
}

/** Fields as rows and as the text that the command line takes. A change to one shows in the other. */
export function fieldEditor(id, types) {
  let rows = [emptyRow()];
  const list = h('ol', {});
  const text = h('textarea', { id, rows: '2', placeholder: 'title:string, category:belongsTo' });
  const add = h('button', { type: 'button' }, 'Add a field');

  const changed = () => {
    text.value = writeFields(rows);
  };
  const removeRow = (row) => {
    rows = rows.filter((other) => other !== row);
    changed();
    draw();
    add.focus();
    list.dispatchEvent(new Event('input', { bubbles: true }));
  };
  const draw = () => {
    add.hidden = !rows;
    const editors = rows?.map((row, index) =>
      rowEditor(row, index + 1, types, { changed, removed: () => removeRow(row) }),
    );
    fill(list, editors ?? h('li', {}, placeholder('The pipe form is edited as text.')));
  };

  add.addEventListener('click', () => {
    rows.push(emptyRow());
    draw();
    list.lastElementChild.querySelector('input').focus();
  });
  text.addEventListener('input', () => {
    rows = readFields(text.value, types);
    draw();
  });
  draw();
  return {
    element: h('div', { class: 'field-editor' }, list, add, text),
    read: () => text.value.trim(),
  };
}
