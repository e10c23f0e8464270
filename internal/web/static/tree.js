// Edits a tree in its text form. The server reads the text and draws it.

import {drawTree} from './api.js';
import {byId, element, sentence} from './dom.js';

// pause is how long after the last key the picture is drawn, in milliseconds.
const pause = 200;
// leastScale is how far a picture shrinks before it scrolls.
const leastScale = 0.7;

const field = byId('tree-text'), picture = byId('tree-picture');
let timer, drawing = false;

/** @param {(text: string) => void} typed is called after each edit */
export function start(typed) {
  field.addEventListener('input', () => {
    typed(field.value);
    numberLines();
    clearTimeout(timer);
    timer = setTimeout(draw, pause);
  });
  field.addEventListener('scroll', () => byId('tree-lines').scrollTop = field.scrollTop);
  field.addEventListener('beforeinput', keepIndent);
}

/** @param {string} text replaces the field's */
export function show(text) {
  field.value = text;
  field.setSelectionRange(0, 0);
  picture.replaceChildren();
  numberLines();
  draw();
}

function numberLines() {
  byId('tree-lines').textContent = field.value.split('\n').map((_, k) => k + 1).join('\n');
}

// keepIndent starts a new line below the start of this one. Unlike setting the value, the
// command leaves the browser's own undo intact.
function keepIndent(event) {
  if (event.inputType !== 'insertLineBreak') return;
  const before = field.value.slice(0, field.selectionStart);
  const [indent] = /^[ \t]*/.exec(before.slice(before.lastIndexOf('\n') + 1));
  if (document.execCommand('insertText', false, `\n${indent}`)) event.preventDefault();
}

// draw asks for one picture at a time, until it has that of the present text. While the text
// has a fault, the last picture stays, faded.
async function draw() {
  if (drawing) return;
  drawing = true;
  let text, reply;
  do {
    text = field.value;
    reply = await drawTree(text).catch(problem => ({problem}));
  } while (text !== field.value);
  drawing = false;
  const {svg, warnings = [], problem} = reply;
  // The server has escaped every label in this markup.
  if (svg) {
    picture.innerHTML = svg;
    picture.firstElementChild.style.minWidth = `${leastScale * picture.firstElementChild.getAttribute('width')}px`;
  }
  picture.classList.toggle('stale', Boolean(problem));
  field.setAttribute('aria-invalid', Boolean(problem));
  const messages = warnings.map(warning => element('p', {class: 'message warning'}, sentence(warning)));
  if (problem) {
    const jump = problem.line ? [' ', element('button', {click: () => selectLine(problem.line)}, `Go to line ${problem.line}`)] : [];
    messages.push(element('p', {class: 'message error'}, sentence(problem.message), ...jump));
  }
  byId('tree-messages').replaceChildren(...messages);
}

/** @param {number} line counted from 1 */
function selectLine(line) {
  const lines = field.value.split('\n');
  const from = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  field.focus();
  field.setSelectionRange(from, from + (lines[line - 1]?.length ?? 0));
  field.scrollTop = (line - 3) * parseFloat(getComputedStyle(field).lineHeight);
}
