// Shows an answer, with its downloads and the steps of the paper's method.

import {byId, download, element} from './dom.js';

const formatNames = {text: 'Text', json: 'JSON', gambit: 'Gambit', csv: 'CSV', latex: 'LaTeX', html: 'Web page'};

let answeredGame; // as JSON

// show displays the answer about a game, given as JSON.
export function show(answer, game) {
  answeredGame = game;
  // The server has escaped every label in this markup.
  byId('answer').innerHTML = answer.html;
  byId('answer').querySelectorAll('.steps').forEach(addStepper);
  byId('downloads').replaceChildren(...answer.files.map(file =>
    element('button', {'data-format': file.format, click: () => download(file)}, formatNames[file.format] ?? file.format)));
  if (answer.omitted) {
    const names = answer.omitted.map(format => formatNames[format] ?? format).join(', ');
    byId('downloads').append(element('span', {class: 'aside'},
      `Too large to download here: ${names}. Save the game and run exnash solve on it.`));
  }
  byId('result').hidden = false;
  byId('result-heading').focus({preventScroll: true});
  byId('result-heading').scrollIntoView();
}

// compare says so if the answer is about another game than this one.
export function compare(sheet) {
  byId('stale').hidden = byId('result').hidden || JSON.stringify(sheet) === answeredGame;
}

// addStepper shows a section's steps one at a time.
function addStepper(section) {
  const steps = [...section.querySelectorAll('.step')];
  let position = 0, all = false;
  const place = element('span', {class: 'aside', role: 'status'});
  const go = step => () => {
    position += step;
    update();
    if (back.disabled || next.disabled) (back.disabled ? next : back).focus();
  };
  const back = element('button', {class: 'back', click: go(-1)}, '← Back');
  const next = element('button', {class: 'next', click: go(1)}, 'Next →');
  const toggle = element('button', {class: 'quiet', click: () => {
    all = !all;
    update();
  }});
  function update() {
    steps.forEach((step, k) => step.hidden = !all && k !== position);
    back.disabled = all || position === 0;
    next.disabled = all || position === steps.length - 1;
    place.textContent = all ? '' : `Step ${position + 1} of ${steps.length}`;
    toggle.textContent = all ? 'One at a time' : 'Show all';
  }
  steps[0].before(element('div', {class: 'bar stepper'}, back, next, place, toggle));
  update();
}
