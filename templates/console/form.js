import { h } from './dom.js';
import { fieldEditor } from './field-editor.js';
import { labelOf } from './wording.js';

/** With more inputs than this, the optional ones are folded away. */
const SHORT_FORM = 5;

function checkbox(id, input) {
  const element = h('input', { id, type: 'checkbox', checked: input.default === true });
  const isGiven = () => input.required || element.checked !== element.defaultChecked;
  return { element, read: () => (isGiven() ? element.checked : undefined) };
}

function select(id, input) {
  const blank = input.default === undefined ? '' : `${input.default} (default)`;
  const options = input.choices.map((choice) => h('option', {}, choice));
  const element = h('select', { id }, h('option', { value: '' }, blank), options);
  return { element, read: () => element.value };
}

function multipleChoice(id, input) {
  const boxes = input.choices.map((value) => h('input', { type: 'checkbox', value }));
  const labels = boxes.map((box) => h('label', { class: 'tick' }, box, box.value));
  const read = () => {
    const chosen = boxes.filter((box) => box.checked).map((box) => box.value);
    return chosen.length > 0 ? chosen : undefined;
  };
  const attributes = { class: 'ticks', role: 'group', 'aria-labelledby': `${id}-label` };
  return { element: h('div', attributes, labels), read };
}

function textBox(id, input) {
  const type = input.format === 'secret' ? 'password' : input.type === 'number' ? 'number' : 'text';
  const example = input.format === 'options' ? 'key:value, …' : input.type === 'list' && 'a, b, …';
  const placeholder = input.default?.toString() || example;
  const element = h('input', { id, type, placeholder, step: type === 'number' && 'any' });
  return { element, read: () => (type === 'password' ? element.value : element.value.trim()) };
}

function widgetOf(id, input, fieldTypes) {
  if (input.type === 'boolean') return checkbox(id, input);
  if (input.choices) return (input.type === 'list' ? multipleChoice : select)(id, input);
  return input.format === 'fields' ? fieldEditor(id, fieldTypes) : textBox(id, input);
}

function controlOf([name, input], fieldTypes) {
  const id = `input-${name}`;
  const { element, read } = widgetOf(id, input, fieldTypes);
  const isRequired = input.required === true && input.default === undefined;
  const label = h('label', { id: `${id}-label`, for: id }, labelOf(name));
  const help = input.description && h('p', { id: `${id}-help`, class: 'help' }, input.description);
  if (help) element.setAttribute('aria-describedby', help.id);
  if (isRequired && input.type !== 'boolean') {
    element.required = true;
    label.classList.add('required');
  }
  const row =
    input.type === 'boolean'
      ? h('div', { class: 'control switch' }, element, label, help)
      : h('div', { class: 'control' }, label, element, help);
  return { name, input, isRequired, row, read };
}

function declaredInputs({ inputs, flags }) {
  const entries = Object.entries(inputs);
  // Fields can be given by position or by flag, and one editor is enough.
  const editors = entries.filter(([, { format }]) => format === 'fields');
  const editor = editors.find(([, input]) => input.required) ?? editors.at(-1);
  const switches = flags
    .filter(({ long }) => long !== '--dry-run')
    .map(({ long, description }) => [
      long.slice(2),
      { type: 'boolean', description, shared: true },
    ]);
  return [...entries.filter((entry) => !editors.includes(entry) || entry === editor), ...switches];
}

/** The controls for a command's declared inputs. */
export function commandForm(command, fieldTypes) {
  const controls = declaredInputs(command).map((entry) => controlOf(entry, fieldTypes));
  const isShort = Object.keys(command.inputs).length <= SHORT_FORM;
  const isUpFront = ({ input, isRequired }) =>
    !input.shared && (isShort || isRequired || input.argument || input.format === 'fields');
  const rows = (chosen) => controls.filter(chosen).map(({ row }) => row);
  const folded = rows((control) => !isUpFront(control));
  const isEmpty = (value) => value === undefined || value === '';

  return {
    elements: [
      rows(isUpFront),
      folded.length > 0 && h('details', {}, h('summary', {}, 'More options'), h('div', {}, folded)),
    ],
    missing: () =>
      controls
        .filter(({ isRequired, read }) => isRequired && isEmpty(read()))
        .map(({ name }) => name),
    request() {
      const request = { command: command.name, args: {}, options: {} };
      for (const { name, input, read } of controls) {
        if (!isEmpty(read())) request[input.argument ? 'args' : 'options'][name] = read();
      }
      return request;
    },
  };
}
