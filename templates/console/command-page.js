/* global AbortController, clearTimeout, setTimeout */
import { call } from './api.js';
import { errorBox, fill, h, placeholder } from './dom.js';
import { commandForm } from './form.js';
import { previewOf } from './preview.js';
import { runView } from './run-view.js';
import { labelOf } from './wording.js';

const TYPING_PAUSE_MS = 350;

/** A command's form, beside its preview or its run. */
export function commandPage(command, { fieldTypes, user }, pageSignal) {
  const generates = ['app', 'config'].includes(command.effect);
  const form = commandForm(command, fieldTypes);
  const submit = h('button', { class: 'primary' }, generates ? 'Apply' : 'Run');
  const title = h('h2', {});
  const body = h('div', { class: 'result-body' });
  const panel = h('section', { class: 'card result' }, title, body);
  const openPaths = new Set();
  let previewing = new AbortController();
  let isRunning = false;
  let timer;

  const show = (heading, ...content) => {
    title.textContent = heading;
    panel.removeAttribute('aria-busy');
    fill(body, content);
  };
  const cancelPreview = () => {
    clearTimeout(timer);
    previewing.abort();
  };

  async function preview() {
    const missing = form.missing().map((name) => labelOf(name).toLowerCase());
    if (missing.length > 0) {
      return show('Preview', placeholder(`Fill in the ${missing.join(' and ')} to see the files.`));
    }
    previewing = new AbortController();
    const { signal } = previewing;
    const answer = await call('POST', 'previews', { body: form.request(), signal });
    if (signal.aborted) return;
    show('Preview', previewOf(answer, openPaths));
    submit.disabled = !answer.ok;
  }

  /** Apply stays off until the preview is that of what the form holds now. */
  function previewSoon(delay) {
    if (!generates || isRunning) return;
    cancelPreview();
    submit.disabled = true;
    panel.setAttribute('aria-busy', 'true');
    timer = setTimeout(preview, delay);
  }

  async function run(event) {
    event.preventDefault();
    cancelPreview();
    isRunning = submit.disabled = true;
    const request = JSON.stringify(form.request());
    const answer = await call('POST', 'runs', { body: form.request() });
    const view = answer.ok ? runView(answer.id, user, pageSignal) : undefined;
    show('Run', view?.element ?? errorBox(answer.error));
    panel.scrollIntoView({ block: 'nearest' });
    await view?.ended;
    isRunning = submit.disabled = false;
    if (!pageSignal.aborted && request !== JSON.stringify(form.request())) previewSoon(0);
  }

  pageSignal.addEventListener('abort', cancelPreview);
  show(generates ? 'Preview' : 'Run', placeholder(generates ? '…' : 'The output will show here.'));
  previewSoon(0);

  const oninput = () => previewSoon(TYPING_PAUSE_MS);
  const attributes = { class: 'card', autocomplete: 'off', spellcheck: 'false' };
  return [
    h('h1', { class: 'command' }, command.name),
    h('p', { class: 'lead' }, command.description),
    h(
      'div',
      { class: 'workbench' },
      h('form', { ...attributes, oninput, onsubmit: run }, form.elements, submit),
      panel,
    ),
  ];
}
