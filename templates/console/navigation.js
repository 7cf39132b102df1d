import { fill, h, placeholder } from './dom.js';

export function navigation(commands, currentHash) {
  const link = (href, text, title) =>
    h('a', { href, title, 'aria-current': href === currentHash && 'page' }, text);

  const groupsOf = (shown) =>
    [...new Set(shown.map(({ group }) => group))].map((group) => [
      h('h2', {}, group),
      shown
        .filter((command) => command.group === group)
        .map(({ name, description }) => link(`#/commands/${encodeURI(name)}`, name, description)),
    ]);

  const list = h('div', { class: 'commands' }, groupsOf(commands));
  const filter = ({ target }) => {
    const word = target.value.trim().toLowerCase();
    const shown = commands.filter(({ name, description }) =>
      `${name} ${description}`.toLowerCase().includes(word),
    );
    fill(list, shown.length > 0 ? groupsOf(shown) : placeholder('No command matches.'));
  };
  const toggle = ({ target }) =>
    target.setAttribute('aria-expanded', String(nav.classList.toggle('open')));

  const label = 'Find a command';
  const nav = h(
    'nav',
    { 'aria-label': 'Commands' },
    h(
      'div',
      { class: 'places' },
      h('button', { class: 'menu', 'aria-expanded': 'false', onclick: toggle }, 'Commands'),
      link('#/runs', 'History'),
    ),
    h('input', { type: 'search', placeholder: label, 'aria-label': label, oninput: filter }),
    list,
  );
  return nav;
}
