/* global setTimeout */
import { call } from './api.js';
import { badge, errorBox, fill, h, placeholder } from './dom.js';
import { runView } from './run-view.js';
import { duration, inputsOf, moment } from './wording.js';

const REFRESH_MS = 2000;

const COLUMNS = {
  State: (run) => badge(run.state),
  Command: (run) => [
    h('a', { href: `#/runs/${run.id}` }, run.command),
    h('span', { class: 'inputs' }, inputsOf(run)),
  ],
  By: (run) => run.user,
  When: (run) => moment(run.startedAt ?? run.queuedAt),
  Took: (run) => duration(run.durationMs),
  'Exit code': (run) => run.exitCode,
};

function tableOf(runs) {
  if (runs.length === 0) return placeholder('Nothing has been run yet.');
  const columns = Object.entries(COLUMNS);
  const headings = columns.map(([heading]) => h('th', { scope: 'col' }, heading));
  const cellsOf = (run) =>
    columns.map(([heading, cell]) => h('td', { 'data-label': heading }, cell(run)));
  const rows = runs.map((run) => h('tr', {}, cellsOf(run)));
  return h('table', {}, h('thead', {}, h('tr', {}, headings)), h('tbody', {}, rows));
}

export function historyPage(signal) {
  const card = h('div', { class: 'card history' });
  let shown;

  async function refresh() {
    const answer = await call('GET', 'runs', { signal });
    if (signal.aborted) return;
    // Drawing the same rows again would drop the focus and the selection.
    if (JSON.stringify(answer) !== shown) {
      fill(card, answer.ok ? tableOf(answer.runs) : errorBox(answer.error));
    }
    shown = JSON.stringify(answer);
    // Asking on with a token that has lapsed would use up this address's logins.
    if (answer.status !== 401) setTimeout(refresh, REFRESH_MS);
  }

  refresh();
  return [
    h('h1', {}, 'History'),
    h('p', { class: 'lead' }, 'The latest runs, newest first.'),
    card,
  ];
}

export function runPage(id, { user }, signal) {
  return [
    h('h1', {}, 'Run'),
    h('p', { class: 'lead' }, h('a', { href: '#/runs' }, 'All runs')),
    h('div', { class: 'card' }, runView(id, user, signal).element),
  ];
}
