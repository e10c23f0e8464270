// The editor shows the sheet as fields, and keeps it in the browser's storage.

import {Problem} from './api.js';
import {byId, element, sentence, showMessages} from './dom.js';
import {headCountTable} from './headcounts.js';
import * as sheets from './sheet.js';
import * as treeEditor from './tree.js';

const storageKey = 'exnash.game';
const mostUndos = 50;

let sheet = sheets.blank();
const earlier = []; // the sheets that Undo brings back
let fields = []; // the payoffs' inputs, laid out as sheet.payoffs
let listeners;

// current returns the game as the server takes it. The sheet may also have the
// mark exampleTitle, while its title is that of an example.
export function current() {
  const {title, comment, players, payoffs, counts} = sheet;
  return sheets.isTree(sheet) ? {tree: sheet.tree} : {title, comment, players, payoffs, counts};
}

// cellSize is the number of payoffs in one cell of the editor.
const cellSize = () => sheet.counts ? 1 : sheet.players.length;

// checked returns the game, or throws a Problem if a payoff may be meant as two.
export function checked() {
  const cells = (sheet.payoffs ?? []).flatMap((own, player) => own.flatMap((text, profile) => doubt(text) ? [{player, profile, error: doubt(text)}] : []));
  if (cells.length > 0) throw new Problem('a payoff with a comma can be read in two ways; choose beside it', cells);
  return current();
}

/**
 * @param {string} text a payoff as typed
 * @returns {string | false} the question that it raises
 */
const doubt = text => cellSize() > 1 && sheets.halves(text) !== null && `what does ${text.trim()} mean?`;

// withoutClaims returns a changed sheet without what was said of the game before:
// its comment, and an example's title.
const withoutClaims = next => ({...next, comment: '', title: next.exampleTitle ? '' : next.title, exampleTitle: false});

// start shows the stored game, and reports whether there was one. It calls
// changed after each edit, and pastedTable with text that needs the server.
export function start(changed, pastedTable) {
  listeners = {changed, pastedTable};
  const stored = load();
  sheet = stored ?? sheet;
  byId('title').addEventListener('input', event => edit(() => Object.assign(sheet, {title: event.target.value, exampleTitle: false})));
  byId('add-player').addEventListener('click', () => reshape(sheets.addPlayer(sheet), `player-${sheet.players.length}`));
  byId('undo').addEventListener('click', undo);
  treeEditor.start(tree => edit(() => sheet = {tree}));
  const payoffs = byId('payoffs');
  payoffs.addEventListener('input', event => setPayoff(event.target));
  payoffs.addEventListener('change', event => finishPayoff(event.target));
  payoffs.addEventListener('focusin', event => event.target.select?.());
  payoffs.addEventListener('keydown', move);
  payoffs.addEventListener('paste', paste);
  render();
  return stored !== null;
}

// Each tab keeps its own game over a reload, and a new tab gets the latest.
function load() {
  try {
    const stored = JSON.parse(sessionStorage.getItem(storageKey) ?? localStorage.getItem(storageKey));
    return sheets.isSheet(stored) ? stored : null;
  } catch {
    return null;
  }
}

function edit(change) {
  change();
  try {
    const text = JSON.stringify(sheet);
    sessionStorage.setItem(storageKey, text);
    localStorage.setItem(storageKey, text);
  } catch {
    showMessages(byId('game-messages'), 'warning', 'this browser cannot store the game, so download it before you reload');
  }
  listeners.changed();
}

// replace shows another sheet. Undo brings back the present one.
export function replace(next) {
  remember();
  edit(() => sheet = next);
  render();
}

function remember() {
  earlier.push(sheet);
  earlier.splice(0, earlier.length - mostUndos);
}

function undo() {
  edit(() => sheet = earlier.pop());
  render();
  if (earlier.length === 0) byId(sheets.isTree(sheet) ? 'tree-text' : 'title').focus();
}

// reshape replaces the sheet, and moves the focus to the element with an id.
function reshape(next, focus) {
  replace(withoutClaims(next));
  byId(focus).focus();
}

const playerName = i => ['', `${i + 1}`].includes(sheet.players[i].name.trim()) ? `Player ${i + 1}` : sheet.players[i].name;
const strategyName = (i, s) => sheet.players[i].strategies[s].trim() || `#${s + 1}`;
const playerClass = i => `player${i % 6}`;

function renderHeading() {
  byId('title').value = sheet.title ?? '';
  byId('comment').textContent = sheet.comment ?? '';
  byId('undo').disabled = earlier.length === 0;
}

// showControls shows only those that suit the form of the game.
function showControls(form) {
  document.querySelectorAll('[data-for]').forEach(node => {
    node.hidden = node.dataset.for !== form;
    if (!node.matches('option')) return;
    node.disabled = node.hidden; // some browsers list hidden options
    if (node.hidden && node.selected) node.parentElement.value = '';
  });
}

function render() {
  renderHeading();
  showControls(sheets.isTree(sheet) ? 'tree' : 'table');
  if (sheets.isTree(sheet)) {
    byId('profile-hint').textContent = 'Each player’s probabilities or actions, one information set after the other, with semicolons between the players';
    treeEditor.show(sheet.tree);
    return;
  }
  byId('players-heading').textContent = `${sheet.counts ? 'Roles' : 'Players'} and strategies`;
  byId('profile-hint').textContent = `Each ${sheet.counts ? 'role' : 'player'}’s probabilities or a strategy’s name, with semicolons between them`;
  byId('add-player').hidden = byId('paste-hint').hidden = Boolean(sheet.counts);
  byId('add-player').disabled = !sheets.fits([...sheets.shapeOf(sheet), 2]);
  byId('players').replaceChildren(...sheet.players.map(playerRow));
  renderPayoffs();
}

// chip makes the field for a name, with a button that removes what it names.
function chip({id, kind, what, name, rename, remove}) {
  const input = element('input', {
    id, value: name, 'aria-label': `Name of ${what}`, autocomplete: 'off',
    input: () => edit(() => rename(input.value)),
    change: relabel,
  });
  return element('span', {class: `chip ${kind}`}, input,
    element('button', {class: 'remove', 'aria-label': `Remove ${what}`, title: `Remove ${what}`, disabled: !remove, hidden: Boolean(sheet.counts), click: () => remove()}, '×'));
}

function playerRow(player, i) {
  const count = player.strategies.length;
  const name = chip({
    id: `player-${i}`, kind: 'name', what: `player ${i + 1}`, name: player.name,
    rename: text => player.name = text,
    remove: sheet.players.length > 1 && (() => reshape(sheets.removePlayer(sheet, i), 'add-player')),
  });
  const strategies = player.strategies.map((strategy, s) => chip({
    id: `strategy-${i}-${s}`, kind: 'strategy', what: `strategy ${s + 1} of player ${i + 1}`, name: strategy,
    rename: text => player.strategies[s] = text,
    remove: count > 1 && (() => reshape(sheets.removeStrategy(sheet, i, s), `add-strategy-${i}`)),
  }));
  const add = sheet.counts ? element('span', {class: 'aside size'}, `${player.count} player${player.count === 1 ? '' : 's'}`) : element('button', {
    id: `add-strategy-${i}`, class: 'quiet', 'aria-label': `Add a strategy for player ${i + 1}`,
    disabled: !sheets.fits(sheets.shapeOf(sheet).with(i, count + 1)),
    click: () => reshape(sheets.grow(sheet, i, count + 1), `add-strategy-${i}`),
  }, '+ Strategy');
  return element('div', {class: `player ${playerClass(i)}`}, name, element('div', {class: 'strategies'}, ...strategies, add));
}

// relabels holds a function for each place in the tables that shows a name.
// Renaming runs them, and so leaves the fields and the focus as they are.
let relabels = [];
const relabel = () => relabels.forEach(update => update());

function labelled(tag, attributes, text) {
  const node = element(tag, attributes);
  relabels.push(() => node.textContent = text());
  return node;
}

function renderPayoffs() {
  const shape = sheets.shapeOf(sheet), size = shape[0] * (shape[1] ?? 1);
  relabels = [];
  fields = sheet.payoffs.map(() => []);
  if (sheet.counts) {
    byId('order').replaceChildren('Each row is a head count, with what one player on each strategy gets.');
    byId('payoffs').replaceChildren(headCountTable(sheet, {labelled, field, playerName, strategyName, playerClass}));
    relabel();
    return;
  }
  const names = sheet.players.flatMap((_, i) => [i > 0 ? ', then ' : '', labelled('span', {class: playerClass(i)}, () => playerName(i))]);
  byId('order').replaceChildren('Each cell holds the payoff of ', ...names, '.');
  byId('payoffs').replaceChildren(...Array.from({length: sheets.product(shape) / size}, (_, t) => table(shape, t * size)));
  relabel();
}

// table makes the table whose top left cell is the profile numbered first.
function table(shape, first) {
  const columns = Array.from({length: shape[1] ?? 1}, (_, c) => c);
  const others = sheets.profileOf(shape, first).flatMap((s, i) => i < 2 ? [] :
    [labelled('span', {class: playerClass(i)}, () => `${playerName(i)}: ${strategyName(i, s)}`), ' ']);
  const name = (i, attributes) => labelled('th', {class: `name ${playerClass(i)}`, ...attributes}, () => playerName(i));
  const head = element('thead', {}, element('tr', {}, name(0, {scope: 'col'}),
    ...columns.map(c => labelled('th', {scope: 'col'}, () => shape.length > 1 ? strategyName(1, c) : 'Payoff'))));
  if (shape.length > 1) head.prepend(element('tr', {}, element('td'), name(1, {scope: 'colgroup', colspan: columns.length})));
  const rows = sheet.players[0].strategies.map((_, r) => element('tr', {},
    labelled('th', {scope: 'row'}, () => strategyName(0, r)),
    ...columns.map(c => element('td', {}, ...shape.map((_, i) => tableField(shape, i, first + r + c * shape[0]))))));
  return element('div', {class: 'scroll'}, element('table', {class: 'game'},
    ...(others.length > 0 ? [element('caption', {}, ...others)] : []), head, element('tbody', {}, ...rows)));
}

function tableField(shape, player, profile) {
  const place = () => sheets.profileOf(shape, profile).map((s, i) => strategyName(i, s)).join(', ');
  return field(player, profile, playerClass(player), () => `Payoff of ${playerName(player)} at ${place()}`);
}

// field makes the input for sheet.payoffs[player][profile].
function field(player, profile, colour, describe) {
  const input = element('input', {
    id: `payoff-${player}-${profile}`, class: colour, value: sheet.payoffs[player][profile],
    autocomplete: 'off', spellcheck: 'false', enterkeyhint: 'next',
  });
  relabels.push(() => input.setAttribute('aria-label', describe()));
  fit(input);
  return fields[player][profile] = input;
}

// fit widens a field whose number would be cut off.
function fit(input) {
  input.style.minWidth = `${Math.min(input.value.length, 24) + 1.2}ch`;
}

const positionOf = input => input.id.split('-').slice(1).map(Number);

function setPayoff(input) {
  const [player, profile] = positionOf(input);
  const next = withoutClaims(sheet);
  if (next.comment !== sheet.comment || next.title !== sheet.title) {
    remember();
    sheet = structuredClone(next);
    renderHeading();
  }
  edit(() => sheet.payoffs[player][profile] = input.value);
  fit(input);
  clearFault(input);
}

/**
 * fill writes payoffs into the fields of a profile, from one player's on.
 * @param {number} first
 * @param {number} profile
 * @param {string[]} payoffs
 */
function fill(first, profile, payoffs) {
  payoffs.forEach((payoff, k) => {
    const input = fields[first + k][profile];
    input.value = payoff;
    setPayoff(input);
  });
}

/**
 * finishPayoff hands out a whole cell such as "3, 2" that was typed into one field.
 * @param {HTMLInputElement} input
 */
function finishPayoff(input) {
  const [player, profile] = positionOf(input), payoffs = sheets.asTuple(input.value, cellSize());
  if (payoffs !== null) fill(0, profile, payoffs);
  else if (doubt(input.value)) showFault({player, profile, error: doubt(input.value)});
}

function clearFault(input) {
  input.removeAttribute('aria-invalid');
  input.removeAttribute('aria-describedby');
  byId(`fault-${input.id}`)?.remove();
}

// showFaults puts each error beside its payoff, and the focus on the first.
export function showFaults(cells) {
  byId('payoffs').querySelectorAll('[aria-invalid]').forEach(clearFault);
  cells.forEach(showFault);
  byId('payoffs').querySelector('[aria-invalid]')?.focus();
}

/** @param {{player: number, profile: number, error: string}} fault */
function showFault({player, profile, error}) {
  const input = fields[player]?.[profile];
  if (!input) return;
  clearFault(input);
  input.setAttribute('aria-invalid', 'true');
  input.setAttribute('aria-describedby', `fault-${input.id}`);
  const choice = (kind, text, first, payoffs) => element('button', {class: kind, click: () => {
    fill(first, profile, payoffs);
    input.focus();
  }}, text);
  const halves = doubt(input.value) ? sheets.halves(input.value) : null, choices = [];
  if (halves && sheet.players.length === 2) choices.push(choice('as-pair', `The payoffs ${halves.join(' and ')}`, 0, halves));
  if (halves) choices.push(choice('as-decimal', `The number ${halves.join('.')}`, player, [halves.join('.')]));
  if (halves?.[1].length === 3) choices.push(choice('as-thousands', `The number ${halves.join('')}`, player, [halves.join('')]));
  input.parentElement.append(element('p', {id: `fault-${input.id}`, class: 'fault'}, sheet.counts ? '' : `${playerName(player)}: `, `${sentence(error)} `, ...choices));
}

// move steps through the payoffs as in a spreadsheet. Left and right first move
// within a number that is being edited.
function move(event) {
  const input = event.target;
  if (!input.matches('input') || event.ctrlKey || event.metaKey || event.altKey || event.shiftKey) return;
  const [player, profile] = positionOf(input), shape = sheets.shapeOf(sheet);
  const rows = shape[0], tableSize = rows * (shape[1] ?? 1), row = profile % rows;
  const along = step => {
    const all = [...byId('payoffs').querySelectorAll('input')];
    return all[all.indexOf(input) + step];
  };
  const target = {
    ArrowUp: () => sheet.counts ? fields[player].findLast((other, k) => other && k < profile) :
      fields[player][row > 0 ? profile - 1 : profile - tableSize + rows - 1],
    ArrowDown: () => sheet.counts ? fields[player].find((other, k) => other && k > profile) :
      fields[player][row < rows - 1 ? profile + 1 : profile + tableSize - rows + 1],
    ArrowLeft: () => input.selectionStart === 0 && along(-1),
    ArrowRight: () => input.selectionEnd === input.value.length && along(1),
    Enter: () => along(1) ?? byId('solve'),
  }[event.key]?.();
  if (target) {
    event.preventDefault();
    target.focus();
  }
}

function paste(event) {
  const input = event.target, text = event.clipboardData.getData('text/plain');
  const rows = sheet.counts ? null : sheets.parseBlock(text, sheet.players.length);
  const isOneCell = !/[\t\r\n]/.test(text.trim());
  if (!input.matches('input') || isOneCell && (rows === null || rows[0][0].length === 1)) return;
  event.preventDefault();
  if (sheet.counts) {
    showMessages(byId('game-messages'), 'error', 'a game given by head counts takes no block of cells; use “Paste a table” for the whole game');
    return;
  }
  if (rows === null) {
    listeners.pastedTable(text);
    return;
  }
  const [player, profile] = positionOf(input), players = sheet.players.length;
  if (players === 1 || rows[0][0].length > 1 || rows[0].length % players !== 0) {
    pasteBlock(player, profile, rows);
    return;
  }
  // Single numbers may be one player's, or every player's in neighbouring cells.
  const offer = (id, block, text) => {
    byId(id).textContent = `${block.length} by ${block[0].length} strategies, ${text}`;
    byId(id).onclick = () => {
      byId('pairs').close();
      pasteBlock(player, profile, block);
    };
  };
  offer('paste-all', sheets.inGroups(rows, players), `with the payoffs of all ${players} players in neighbouring cells`);
  offer('paste-own', rows, `with the payoffs of ${playerName(player)} only`);
  byId('pairs').showModal();
}

/**
 * @param {number} player whose field was pasted into
 * @param {number} profile
 * @param {string[][][]} rows
 */
function pasteBlock(player, profile, rows) {
  const corner = sheets.profileOf(sheets.shapeOf(sheet), profile);
  const next = sheets.paste(sheet, player, profile, rows);
  if (next === null) showMessages(byId('game-messages'), 'error', 'the pasted cells do not fit in this game');
  else reshape(next, `payoff-${player}-${sheets.indexOf(sheets.shapeOf(next), corner)}`);
}
