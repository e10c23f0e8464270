// Small helpers for the page. Text goes in as text, never as markup.

export const byId = id => document.getElementById(id);

// element makes an element with attributes and children. An attribute whose
// value is a function is a listener for the event of that name.
export function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === 'function') node.addEventListener(name, value);
    else if (value !== false) node.setAttribute(name, value);
  }
  node.append(...children);
  return node;
}

// sentence gives a message from the server a capital and a full stop. One that
// starts with a file's name keeps its case.
export function sentence(text) {
  const capital = /^[a-z']+ /.test(text) ? text[0].toUpperCase() + text.slice(1) : text;
  return /[.?!]$/.test(text) ? capital : capital + '.';
}

// showMessages replaces the messages in a box. kind is 'error' or 'warning'.
export function showMessages(box, kind, ...texts) {
  box.replaceChildren(...texts.map(text => element('p', {class: `message ${kind}`}, sentence(text))));
  if (texts.length > 0) box.scrollIntoView({block: 'nearest'});
}

// download saves a file from the server, whose content is in base64.
export function download(file) {
  const url = URL.createObjectURL(new Blob([Uint8Array.from(atob(file.content), c => c.charCodeAt(0))]));
  element('a', {href: url, download: file.name}).click();
  setTimeout(() => URL.revokeObjectURL(url), 60_000);
}
