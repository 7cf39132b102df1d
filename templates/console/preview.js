import { badge, errorBox, h, noticeBoxes, placeholder } from './dom.js';

const LINE_CLASSES = { '+': 'added', '-': 'removed', '@': 'hunk' };

function fileView({ path, action, diff }, openPaths) {
  const heading = [badge(action), h('span', { class: 'path' }, path)];
  if (!diff) return h('li', {}, h('div', { class: 'file' }, heading));

  // The first two lines only name the file.
  const lines = diff.split('\n').slice(2);
  const count = (mark) => lines.filter((line) => line.startsWith(mark)).length;
  const size = h(
    'span',
    { class: 'size' },
    count('+') > 0 && h('span', { class: 'plus' }, `+${count('+')}`),
    count('-') > 0 && h('span', { class: 'minus' }, `−${count('-')}`),
  );
  const body = lines.map((line) => h('span', { class: LINE_CLASSES[line[0]] }, `${line}\n`));
  const ontoggle = ({ target }) => (target.open ? openPaths.add(path) : openPaths.delete(path));
  return h(
    'li',
    {},
    h(
      'details',
      { open: action === 'conflict' || openPaths.has(path), ontoggle },
      h('summary', { class: 'file' }, heading, size),
      action === 'conflict' && h('p', { class: 'legend' }, '− your version, + generated'),
      h('pre', { class: 'diff', tabindex: '0' }, h('code', {}, body)),
    ),
  );
}

function totals(changes) {
  return ['conflict', 'create', 'update', 'delete', 'unchanged']
    .map((action) => [action, changes.filter((change) => change.action === action).length])
    .filter(([, count]) => count > 0)
    .map(([action, count]) => {
      if (action === 'conflict') return `${count} in conflict`;
      return action === 'unchanged' ? `${count} unchanged` : `${count} to ${action}`;
    })
    .join(', ');
}

/** The files of a dry run. `openPaths` keeps diffs open from one preview to the next. */
export function previewOf({ ok, error, notices, changes = [] }, openPaths) {
  const files = changes.filter(({ record, action }) => !record || action === 'conflict');
  const changed = files.filter(({ action }) => action !== 'unchanged');
  return [
    error && errorBox(error),
    noticeBoxes(notices),
    files.length > 0 && h('p', { class: 'totals' }, totals(files)),
    changed.length > 0
      ? h(
          'ul',
          { class: 'files' },
          changed.map((change) => fileView(change, openPaths)),
        )
      : ok && placeholder('No file would change.'),
  ];
}
