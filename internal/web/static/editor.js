// The editor shows the sheet as fields, and keeps it in the browser's storage.

import {byId, element, sentence, showMessages} from './dom.js';
import * as sheets from './sheet.js';

const storageKey = 'exnash.game';
const mostUndos = 50;

let sheet = sheets.blank();
const earlier = []; // the sheets that Undo brings back
let fields = []; // the payoffs' inputs, laid out as sheet.payoffs
let listeners;

export const current = () => sheet;

// start shows the stored game, and reports whether there was one. It calls
// changed after each edit, and pastedTable with text that needs the server.
export function start(changed, pastedTable) {
  listeners = {changed, pastedTable};
  const stored = load();
  sheet = stored ?? sheet;
  byId('title').addEventListener('input', event => edit(() => sheet.title = event.target.value));
  byId('add-player').addEventListener('click', () => reshape(sheets.addPlayer(sheet), `player-${sheet.players.length}`));
  byId('undo').addEventListener('click', undo);
  const payoffs = byId('payoffs');
  payoffs.addEventListener('input', event => setPayoff(event.target));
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
  earlier.push(sheet);
  earlier.splice(0, earlier.length - mostUndos);
  edit(() => sheet = next);
  render();
}

function undo() {
  edit(() => sheet = earlier.pop());
  render();
  if (earlier.length === 0) byId('title').focus();
}

// reshape replaces the sheet, and moves the focus to the element with an id.
function reshape(next, focus) {
  replace(next);
  byId(focus).focus();
}

const playerName = i => ['', `${i + 1}`].includes(sheet.players[i].name.trim()) ? `Player ${i + 1}` : sheet.players[i].name;
const strategyName = (i, s) => sheet.players[i].strategies[s].trim() || `#${s + 1}`;
const playerClass = i => `player${i % 6}`;

function render() {
  byId('title').value = sheet.title;
  byId('comment').textContent = sheet.comment;
  byId('undo').disabled = earlier.length === 0;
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
    element('button', {class: 'remove', 'aria-label': `Remove ${what}`, title: `Remove ${what}`, disabled: !remove, click: () => remove()}, '×'));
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
  const add = element('button', {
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
  fields = sheet.players.map(() => []);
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
    ...columns.map(c => element('td', {}, ...shape.map((_, i) => field(shape, i, first + r + c * shape[0]))))));
  return element('div', {class: 'scroll'}, element('table', {class: 'game'},
    ...(others.length > 0 ? [element('caption', {}, ...others)] : []), head, element('tbody', {}, ...rows)));
}

function field(shape, player, profile) {
  const input = element('input', {
    id: `payoff-${player}-${profile}`, class: playerClass(player), value: sheet.payoffs[player][profile],
    autocomplete: 'off', spellcheck: 'false', enterkeyhint: 'next',
  });
  const place = () => sheets.profileOf(shape, profile).map((s, i) => strategyName(i, s)).join(', ');
  relabels.push(() => input.setAttribute('aria-label', `Payoff of ${playerName(player)} at ${place()}`));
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
  edit(() => sheet.payoffs[player][profile] = input.value);
  fit(input);
  clearFault(input);
}

function clearFault(input) {
  input.removeAttribute('aria-invalid');
  input.removeAttribute('aria-describedby');
  byId(`fault-${input.id}`)?.remove();
}

// showFaults puts each error beside its payoff, and the focus on the first.
export function showFaults(cells) {
  byId('payoffs').querySelectorAll('[aria-invalid]').forEach(clearFault);
  for (const {player, profile, error} of cells) {
    const input = fields[player]?.[profile];
    input?.setAttribute('aria-invalid', 'true');
    input?.setAttribute('aria-describedby', `fault-${input.id}`);
    input?.parentElement.append(element('p', {id: `fault-${input.id}`, class: 'fault'}, `${playerName(player)}: ${sentence(error)}`));
  }
  byId('payoffs').querySelector('[aria-invalid]')?.focus();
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
    ArrowUp: () => fields[player][row > 0 ? profile - 1 : profile - tableSize + rows - 1],
    ArrowDown: () => fields[player][row < rows - 1 ? profile + 1 : profile + tableSize - rows + 1],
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
  const rows = sheets.parseBlock(text, sheet.players.length);
  const isOneCell = !/[\t\r\n]/.test(text.trim());
  if (!input.matches('input') || isOneCell && (rows === null || rows[0][0].length === 1)) return;
  event.preventDefault();
  if (rows === null) {
    listeners.pastedTable(text);
    return;
  }
  const [player, profile] = positionOf(input);
  const corner = sheets.profileOf(sheets.shapeOf(sheet), profile);
  const next = sheets.paste(sheet, player, profile, rows);
  if (next === null) showMessages(byId('game-messages'), 'error', 'the pasted cells do not fit in this game');
  else reshape(next, `payoff-${player}-${sheets.indexOf(sheets.shapeOf(next), corner)}`);
}
