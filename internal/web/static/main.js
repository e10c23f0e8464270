// Connects the page's buttons to the editor and the server.

import * as api from './api.js';
import {withControls} from './controls.js';
import {byId, download, element, showMessages} from './dom.js';
import * as editor from './editor.js';
import * as result from './result.js';
import {blank, blankTree, isTree} from './sheet.js';

const gameMessages = byId('game-messages'), jobMessages = byId('job-messages');
const onClick = (id, action) => byId(id).addEventListener('click', action);

// attempt runs an action, and shows its failure in a box and beside the cells.
async function attempt(box, action) {
  box.replaceChildren();
  try {
    await action();
  } catch (problem) {
    showMessages(box, 'error', problem.message);
    editor.showFaults(problem.cells ?? []);
  }
}

// filled returns the fields of a form that are not empty.
const filled = form => [...new FormData(form)].filter(([, value]) => value !== '');

// Opening and saving

let source; // the file or pasted text that was read last

const worded = message => withControls(byId('reading-form'), message);

function use({game, warnings}) {
  editor.replace(game);
  showMessages(gameMessages, 'warning', ...warnings.map(worded));
  byId('reading').hidden = warnings.length === 0;
}

function read() {
  return attempt(gameMessages, async () => {
    try {
      use(await api.readGame(source.content, [['name', source.name], ...filled(byId('reading-form'))]));
    } catch (problem) {
      // A message that names a flag is settled by one of these options.
      byId('reading').hidden = false;
      byId('reading').open = worded(problem.message) !== problem.message;
      throw new api.Problem(worded(problem.message));
    }
  });
}

function open(name, content) {
  source = {name, content};
  byId('reading-form').reset();
  return read();
}

const openPasted = text => open('The pasted text', text);
const useExample = ({game, warnings}) => use({game: {...game, exampleTitle: true}, warnings});
const openExample = file => attempt(gameMessages, async () => useExample(await api.openExample(file)));

async function showExamples() {
  const choice = ({file, title}) => element('button', {'data-file': file, click: () => {
    byId('examples').close();
    openExample(file);
  }}, title);
  byId('example-list').replaceChildren(...(await api.listExamples()).map(choice));
  byId('examples').showModal();
}

async function save(format) {
  byId('save').close();
  const {file, warnings} = await api.writeGame(editor.checked(), format);
  download(file);
  showMessages(gameMessages, 'warning', ...warnings.map(worded));
}

// Computing

const stages = {searching: 'Searching', deciding: 'Settling ties', identifying: 'Finding exact values'};
const questionButtons = document.querySelectorAll('[data-question]');
let job = null; // {id, cancelled} while one runs

function follow(event) {
  if (event.job) {
    job.id = event.job;
    if (job.cancelled) api.cancel(job.id);
  } else if (!job.cancelled) {
    const {stage, done, total, found} = event.progress;
    if (total > 0) byId('progress').value = done / total;
    else byId('progress').removeAttribute('value');
    byId('stage').textContent = total > 0 ? `${stages[stage]}: ${Math.floor(100 * done / total)}%, ${found} found` : 'Working…';
  }
}

function cancel() {
  if (job === null) return;
  job.cancelled = true;
  byId('stage').textContent = 'Stopping…';
  if (job.id) api.cancel(job.id);
}

function setJob(next) {
  job = next;
  questionButtons.forEach(button => button.disabled = job !== null);
  byId('job').hidden = job === null;
  byId('progress').removeAttribute('value');
  byId('stage').textContent = 'Working…';
}

async function ask(button) {
  const options = byId('options');
  if (!options.checkValidity()) {
    options.parentElement.open = true;
    options.reportValidity();
    return;
  }
  const sought = byId('sought').elements;
  const request = {
    game: editor.checked(), only: button.id === 'verify' ? '' : sought.only.value, profile: byId('profile').value,
    up_to_symmetry: sought['up-to-symmetry'].checked && !isTree(editor.current()),
    ...Object.fromEntries(filled(options).map(([name, value]) => [name, Number(value)])),
  };
  const asked = JSON.stringify(request.game);
  editor.showFaults([]);
  setJob({});
  byId('cancel').focus();
  const answer = await api.ask(button.dataset.question, request, follow).catch(problem => {
    throw new api.Problem(withControls(byId('sought'), problem.message), problem.cells);
  }).finally(() => {
    setJob(null);
    button.focus();
  });
  result.show(answer, asked);
  result.compare(editor.current());
}

onClick('show-examples', () => attempt(gameMessages, showExamples));
onClick('open', () => byId('file').click());
onClick('show-paste', () => byId('paste').showModal());
onClick('show-save', () => byId('save').showModal());
onClick('new', () => use({game: blank(), warnings: []}));
onClick('new-tree', () => use({game: blankTree(), warnings: []}));
onClick('cancel', cancel);
onClick('read-pasted', () => {
  byId('paste').close();
  openPasted(byId('pasted').value);
});
byId('file').addEventListener('change', ({target}) => {
  if (target.files.length > 0) open(target.files[0].name, target.files[0]);
  target.value = '';
});
byId('reading-form').addEventListener('submit', event => {
  event.preventDefault();
  read();
});
['options', 'sought', 'profile-form'].forEach(id => byId(id).addEventListener('submit', event => event.preventDefault()));
byId('save').querySelectorAll('[data-format]').forEach(button =>
  button.addEventListener('click', () => attempt(gameMessages, () => save(button.dataset.format))));
questionButtons.forEach(button => button.addEventListener('click', event => {
  event.preventDefault();
  attempt(jobMessages, () => ask(button));
}));
document.addEventListener('keydown', event => {
  if (document.querySelector('dialog[open]')) return;
  if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    byId('solve').click();
  } else if (event.key === 'Escape') {
    cancel();
  }
});

// A first visit starts with the first example, unless the user is quicker.
let edited = false;
const changed = () => {
  edited = true;
  result.compare(editor.current());
};
if (!editor.start(changed, openPasted)) {
  await attempt(gameMessages, async () => {
    const opened = await api.openExample((await api.listExamples())[0].file);
    if (!edited) useExample(opened);
  });
}
document.body.dataset.ready = '';
