// The server's messages name options as flags of the command. Here they become the
// controls of a form such as "How to read it", in that form's own words.

/**
 * @param {HTMLInputElement | HTMLSelectElement} control
 * @returns {string} its label, in quotes
 */
function labelOf(control) {
  const texts = [...control.labels[0].childNodes].filter(node => node.nodeType === Node.TEXT_NODE);
  return `“${texts.map(node => node.data).join('').trim()}”`;
}

/**
 * @param {HTMLFormElement} form
 * @param {string} message
 * @returns {string} the message without flags. Quotations from the file stay.
 */
export function withControls(form, message) {
  const flags = /"(?:[^"\\]|\\.)*"|(?<![\w-])(add |give )?--([a-z-]+)( [a-z-]+)?/g;
  return message.replace(flags, (all, verb, flag, next = '') => {
    const isValue = ['zero-sum', 'symmetric'].includes(flag);
    const control = flag && form.elements.namedItem(isValue ? 'matrix' : flag);
    if (!control) return all;
    const option = [...control.options ?? []].find(({value}) => value !== '' && value === (isValue ? flag : next.trim()));
    const chosen = option ? `${labelOf(control).slice(0, -1)}${isValue ? '' : ':'} ${option.text}”` : labelOf(control);
    return (verb ? 'choose ' : '') + chosen + (option && !isValue ? '' : next);
  });
}
