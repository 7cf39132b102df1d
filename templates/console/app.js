/* global AbortController, document, history, location, window */
import { call, token } from './api.js';
import { commandPage } from './command-page.js';
import { errorBox, fill, h, placeholder } from './dom.js';
import { historyPage, runPage } from './history-page.js';
import { navigation } from './navigation.js';

/** Ends the requests and timers of the page that is being left. */
let leaving = new AbortController();

const brand = () =>
  h('span', { class: 'brand' }, h('img', { src: '/icon.svg', alt: '' }), 'Stubsmith');

function showSignIn(error) {
  const input = h('input', { id: 'token', type: 'password', autocomplete: 'off', required: true });
  const onsubmit = (event) => {
    event.preventDefault();
    token.set(input.value.trim());
    show();
  };
  const form = h(
    'form',
    { class: 'card', onsubmit },
    h('h1', {}, brand()),
    h(
      'div',
      { class: 'control' },
      h('label', { for: 'token' }, 'Token'),
      input,
      h('p', { class: 'help' }, 'The one that "stubsmith serve" printed, or your own.'),
    ),
    error &&
      errorBox({ message: error.message, hint: error.code !== 'unauthorized' && error.hint }),
    h('button', { class: 'primary' }, 'Sign in'),
  );
  fill(document.body, h('main', { class: 'sign-in' }, form));
  input.focus();
}

function header({ project, user }) {
  const signOut = () => {
    token.forget();
    show();
  };
  return h(
    'header',
    {},
    brand(),
    h('span', { class: 'project' }, project),
    h('span', { class: 'user' }, user.name),
    h('button', { onclick: signOut }, 'Sign out'),
  );
}

function pageAt(hash, catalogue, signal) {
  const { commands } = catalogue;
  if (hash === '#/runs') return historyPage(signal);
  if (hash.startsWith('#/runs/')) return runPage(hash.slice('#/runs/'.length), catalogue, signal);
  const command = commands.find(({ name }) => hash === `#/commands/${encodeURI(name)}`);
  if (command) return commandPage(command, catalogue, signal);
  return [h('h1', {}, 'Nothing here'), placeholder('There is no such command for this token.')];
}

async function show() {
  leaving.abort();
  leaving = new AbortController();
  const { signal } = leaving;

  if (location.hash.startsWith('#token=')) {
    token.set(location.hash.slice('#token='.length));
    history.replaceState(null, '', '/');
  }
  if (!token.get()) return showSignIn();

  const catalogue = await call('GET', 'commands', { signal });
  if (signal.aborted) return;
  if (!catalogue.ok) {
    if (catalogue.status === 401) token.forget();
    return showSignIn(catalogue.error);
  }

  const names = catalogue.commands.map(({ name }) => name);
  const home = names.includes('make:resource') ? 'make:resource' : names[0];
  if (location.hash === '') history.replaceState(null, '', home ? `#/commands/${home}` : '#/runs');

  const scrolled = document.querySelector('nav')?.scrollTop ?? 0;
  const nav = navigation(catalogue.commands, location.hash);
  const main = h('main', { tabindex: '-1' }, pageAt(location.hash, catalogue, signal));
  fill(document.body, header(catalogue), h('div', { class: 'shell' }, nav, main));
  nav.scrollTop = scrolled;
  main.focus({ preventScroll: true });
  document.title = `${main.querySelector('h1').textContent} · ${catalogue.project} · Stubsmith`;
}

window.addEventListener('hashchange', show);
show();
