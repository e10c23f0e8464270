// A sheet is a game as it is typed: {title, comment, players, payoffs}, where
// payoffs[i][k] is the text of player i's payoff at profile number k, and the
// first player's strategy moves fastest. These functions return new sheets.
//
// A game given by head counts also has counts, and keeps its shape; see sheet.go.
// A tree is just {tree}, which is its text form.

// The server's limit; see sheet.go.
const maxPayoffs = 20_000;

export const shapeOf = sheet => sheet.players.map(p => p.strategies.length);
export const product = numbers => numbers.reduce((a, b) => a * b, 1);
export const fits = shape => product(shape) * shape.length <= maxPayoffs && shape.length <= 32;

export function blank() {
  return {
    title: '',
    comment: '',
    players: [{name: 'Row', strategies: ['Top', 'Bottom']}, {name: 'Column', strategies: ['Left', 'Right']}],
    payoffs: [Array(4).fill('0'), Array(4).fill('0')],
  };
}

export const blankTree = () => ({tree: `title: My game
players: Ann, Bob

# Bob cannot tell apart the two nodes that share a name in square brackets.
Ann
  Out: 2, 2
  Up: Bob [in]
    Left: 3, 1
    Right: 0, 0
  Down: Bob [in]
    Left: 0, 0
    Right: 1, 3
`});

export const isTree = sheet => typeof sheet?.tree === 'string';

// isSheet checks what was found in the browser's storage.
export function isSheet(sheet) {
  const texts = list => Array.isArray(list) && list.length > 0 && list.every(text => typeof text === 'string');
  const size = () => sheet.counts ? [sheet.players.flatMap(p => p.strategies).length, sheet.counts.length] : [sheet.players.length, product(shapeOf(sheet))];
  return isTree(sheet) || Array.isArray(sheet?.players) && sheet.players.length > 0 && texts([sheet.title, sheet.comment]) &&
    sheet.players.every(p => texts([p?.name]) && texts(p.strategies)) &&
    (sheet.counts ?? []).every(Array.isArray) && sheet.payoffs?.length === size()[0] &&
    sheet.payoffs.every(own => texts(own) && own.length === size()[1]);
}

export function profileOf(shape, index) {
  return shape.map(size => {
    const strategy = index % size;
    index = Math.floor(index / size);
    return strategy;
  });
}

export const indexOf = (shape, profile) => profile.reduceRight((index, s, i) => index * shape[i] + s, 0);

// rebuild returns a sheet with other players. source takes a new player and
// profile to the old ones whose payoff is kept, or to nothing for a zero.
function rebuild(sheet, players, source) {
  const before = shapeOf(sheet), after = shapeOf({players});
  const payoffs = players.map((_, i) => Array.from({length: product(after)}, (_, k) => {
    const old = source(i, profileOf(after, k));
    return old ? sheet.payoffs[old.player][indexOf(before, old.profile)] : '0';
  }));
  return {...sheet, players: structuredClone(players), payoffs};
}

// unused returns the prefix with the first number after the names' count that
// makes it differ from them.
function unused(prefix, names) {
  let number = names.length + 1;
  while (names.includes(prefix + number)) number++;
  return prefix + number;
}

const withStrategies = (sheet, i, strategies) => sheet.players.with(i, {...sheet.players[i], strategies});

// grow gives player i at least so many strategies.
export function grow(sheet, i, count) {
  const strategies = [...sheet.players[i].strategies], size = strategies.length;
  while (strategies.length < count) strategies.push(unused('', strategies));
  return rebuild(sheet, withStrategies(sheet, i, strategies), (player, profile) => profile[i] < size && {player, profile});
}

export function removeStrategy(sheet, i, s) {
  return rebuild(sheet, withStrategies(sheet, i, sheet.players[i].strategies.toSpliced(s, 1)),
    (player, profile) => ({player, profile: profile.with(i, profile[i] + (profile[i] >= s ? 1 : 0))}));
}

// addPlayer repeats the others' payoffs for both of the new player's strategies.
export function addPlayer(sheet) {
  const count = sheet.players.length;
  const added = {name: unused('Player ', sheet.players.map(p => p.name)), strategies: ['1', '2']};
  return rebuild(sheet, [...sheet.players, added], (player, profile) => player < count && {player, profile: profile.slice(0, count)});
}

// removePlayer keeps the payoffs at that player's first strategy.
export function removePlayer(sheet, i) {
  return rebuild(sheet, sheet.players.toSpliced(i, 1),
    (player, profile) => ({player: player + (player >= i ? 1 : 0), profile: profile.toSpliced(i, 0, 0)}));
}

// splitCell returns the payoffs in one pasted cell, such as "3" or "(3, 2)". A
// comma with no space after it may be a decimal mark, so it separates only
// within brackets.
function splitCell(cell) {
  const inner = cell.trim().replace(/^[([](.*)[)\]]$/, '$1');
  const parts = inner.includes(';') ? inner.split(';') : /,\s/.test(inner) ? inner.split(/,\s+/) :
    inner !== cell.trim() && inner.includes(',') ? inner.split(',') : [cell];
  return parts.map(part => part.trim());
}

/**
 * @param {string} text what was typed for one payoff
 * @param {number} players
 * @returns {string[] | null} a payoff for each player, if it can only be that
 */
export function asTuple(text, players) {
  const parts = /^[^,;]+(,[^,]+){2,}$|,[-+−]/.test(text) && !/[;([]|,\s|,\d{3}(,|$)/.test(text) ? text.split(',') : splitCell(text);
  return players > 1 && parts.length === players && parts.every(part => /\d/.test(part)) ? parts : null;
}

/**
 * @param {string} text what was typed for one payoff
 * @returns {string[] | null} the two halves of 3,3, which may be a pair or a decimal
 */
export const halves = text => /^\s*([-+−]?\d+),(0|[1-9]\d*)\s*$/.exec(text)?.slice(1) ?? null;

/**
 * @param {string[][][]} rows a block of single payoffs
 * @param {number} players
 * @returns {string[][][]} the block with so many neighbours in each cell
 */
export const inGroups = (rows, players) =>
  rows.map(row => Array.from({length: row.length / players}, (_, c) => row.slice(c * players, (c + 1) * players).flat()));

// parseBlock returns pasted text as rows of cells of payoffs, or null unless it
// is a rectangle of cells that all hold one payoff, or all hold one per player.
// Text with labels, or with commas that could be read in two ways, is left to
// the server's reader.
export function parseBlock(text, players) {
  const rows = text.replace(/[\r\n]+$/, '').split(/\r\n?|\n/).map(row => row.split('\t').map(splitCell));
  const size = rows[0][0].length;
  const plain = payoff => /^[-+−]?[\d.][\d./eE+-]*$/.test(payoff) || size > 1 && /^[-+−]?\d+,\d+$/.test(payoff);
  const even = rows.every(row => row.length === rows[0].length && row.every(cell => cell.length === size && cell.every(plain)));
  return even && (size === 1 || size === players) ? rows : null;
}

// paste writes a block into the table of a profile, from that profile on, and
// adds the strategies that it needs. Single payoffs are the given player's. It
// returns null if the game would be too large.
export function paste(sheet, player, index, rows) {
  const corner = profileOf(shapeOf(sheet), index);
  const sizes = [rows.length, rows[0].length];
  const shape = shapeOf(sheet).map((size, i) => Math.max(size, corner[i] + (sizes[i] ?? 0)));
  if (!fits(shape) || shape.length === 1 && sizes[1] > 1) return null;
  const next = shape.slice(0, 2).reduce((grown, size, i) => grow(grown, i, size), sheet);
  rows.forEach((row, r) => row.forEach((cell, c) => cell.forEach((payoff, i) => {
    next.payoffs[cell.length === 1 ? player : i][indexOf(shape, corner) + r + c * shape[0]] = payoff;
  })));
  return next;
}
