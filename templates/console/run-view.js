import { call, watch } from './api.js';
import { badge, errorBox, fill, h } from './dom.js';
import { duration, inputsOf, moment } from './wording.js';

const SHOWN_CHARACTERS = 256 * 1024;

function factsOf(run) {
  const facts = [
    ['By', run.user],
    ['When', moment(run.startedAt ?? run.queuedAt)],
    ['Took', duration(run.durationMs)],
    ['Exit code', run.exitCode?.toString()],
  ];
  return facts
    .filter(([, value]) => value)
    .map(([term, value]) => h('div', {}, h('dt', {}, term), h('dd', {}, value)));
}

/** One run with its live output. `ended` settles when there is no more to see. */
export function runView(id, user, signal) {
  const title = h('span', { class: 'what' });
  const state = h('span', { role: 'status' });
  const facts = h('dl', { class: 'facts' });
  const problem = h('div', {});
  const output = h('pre', { class: 'output', role: 'log', 'aria-label': 'Output', tabindex: '0' });
  const stop = h('button', { type: 'button', class: 'danger', hidden: true }, 'Stop');

  stop.addEventListener('click', async () => {
    stop.disabled = true;
    const { error } = await call('DELETE', `runs/${encodeURIComponent(id)}`);
    stop.disabled = false;
    if (error && error.code !== 'already-ended') fill(problem, errorBox(error));
  });

  const showState = (run) => {
    const mayStop = run.user === user.name || user.roles.includes('admin');
    stop.hidden = !mayStop || !['queued', 'running'].includes(run.state);
    fill(title, h('strong', {}, run.command), ' ', inputsOf(run));
    fill(state, badge(run.state));
    fill(facts, factsOf(run));
    fill(problem, run.error && run.state !== 'stopped' && errorBox(run.error));
  };
  const showOutput = (text) => {
    const isFollowing = output.scrollHeight - output.scrollTop - output.clientHeight < 40;
    output.textContent = (output.textContent + text).slice(-SHOWN_CHARACTERS);
    if (isFollowing) output.scrollTop = output.scrollHeight;
  };

  const handlers = { state: showState, output: showOutput, end: showState };
  const ended = watch(id, handlers, signal).then(
    (error) => error && fill(problem, errorBox(error)),
  );
  const heading = h('div', { class: 'run-heading' }, state, title, stop);
  return { element: h('div', { class: 'run' }, heading, facts, problem, output), ended };
}
