// Lays out a sheet that has counts: a row for each head count, with a field for the
// payoff of each strategy that someone plays. The roles' sizes are those of the file.

import {element} from './dom.js';

/**
 * @param {object} sheet
 * @param {object} parts the editor's functions that name and make things
 * @returns {HTMLElement}
 */
export function headCountTable(sheet, {labelled, field, playerName, strategyName, playerClass}) {
  const columns = sheet.players.flatMap((role, r) => role.strategies.map((_, s) => ({r, s})));
  const name = ({r, s}) => strategyName(r, s) + (sheet.players.length > 1 ? ` (${playerName(r)})` : '');
  const names = () => columns.map(column => labelled('th', {scope: 'col', class: playerClass(column.r)}, () => name(column)));
  const group = text => element('th', {scope: 'colgroup', colspan: columns.length, class: 'name'}, text);
  const head = element('thead', {},
    element('tr', {}, group('Players on'), group('Payoff of')), element('tr', {}, ...names(), ...names()));
  const rows = sheet.counts.map((counts, k) => {
    const place = () => columns.flatMap((column, c) => counts[c] > 0 ? [`${counts[c]} on ${name(column)}`] : []).join(', ');
    const payoff = (column, c) => field(c, k, playerClass(column.r), () => `Payoff of ${name(column)} with ${place()}`);
    return element('tr', {}, ...counts.map(count => element('th', {scope: 'row'}, `${count}`)),
      ...columns.map((column, c) => element('td', {}, ...(counts[c] > 0 ? [payoff(column, c)] : []))));
  });
  return element('div', {class: 'scroll head-counts'}, element('table', {class: 'game'}, head, element('tbody', {}, ...rows)));
}
