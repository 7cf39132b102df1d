/* global document */

const isPresent = (child) => child || child === 0;

/** Builds an element. A string child is always text: no HTML is parsed anywhere on this page. */
export function h(tag, attributes = {}, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') element.addEventListener(name.slice('on'.length), value);
    else if (value !== undefined && value !== false) {
      element.setAttribute(name, value === true ? '' : value);
    }
  }
  return fill(element, ...children);
}

export function fill(element, ...children) {
  element.replaceChildren(...children.flat(Infinity).filter(isPresent));
  return element;
}

export function errorBox({ message, hint }) {
  return h(
    'div',
    { class: 'message error', role: 'alert' },
    h('strong', {}, message),
    hint && h('p', {}, hint),
  );
}

export function noticeBoxes(notices = []) {
  return notices.map((notice) => h('p', { class: 'message notice' }, notice));
}

export function badge(word) {
  return h('span', { class: `badge ${word}` }, word.replace('-', ' '));
}

export function placeholder(text) {
  return h('p', { class: 'placeholder' }, text);
}
