// Requests to the server. Each throws a Problem if it fails.

export class Problem extends Error {
  // cells lists the payoffs that are at fault, and line is that of a tree's text.
  constructor(message, cells = [], line = 0) {
    super(message);
    this.cells = cells;
    this.line = line;
  }
}

const lost = () => new Problem('there is no answer from the server. Is exnash serve still running? Your game is kept');

async function call(path, body) {
  const response = await fetch(`api/${path}`, body === undefined ? {} : {method: 'POST', body}).catch(() => {
    throw lost();
  });
  if (response.ok) return response;
  const {error, cells, line} = await response.json().catch(() => ({error: `the server answered ${response.status}`}));
  throw new Problem(error, cells, line);
}

const json = async (path, body) => (await call(path, body)).json();

export const listExamples = () => json('examples');
export const openExample = file => json(`examples/${encodeURIComponent(file)}`);
export const readGame = (content, options) => json(`read?${new URLSearchParams(options)}`, content);
export const writeGame = (sheet, format) => json(`write?format=${format}`, JSON.stringify(sheet));
export const drawTree = tree => json('draw', JSON.stringify({tree}));

// cancel asks a job to answer with what it has. It may have ended already.
export const cancel = job => call(`cancel/${job}`, '').catch(() => {});

// ask returns the answer to a question, and passes on the events before it.
export async function ask(question, request, onEvent) {
  const response = await call(question, JSON.stringify(request));
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  for (let pending = ''; ;) {
    const {value, done} = await reader.read().catch(() => ({done: true}));
    if (done) throw lost();
    const lines = value.split('\n');
    lines[0] = pending + lines[0];
    pending = lines.pop();
    for (const line of lines) {
      const event = JSON.parse(line);
      if (event.error) throw new Problem(event.error);
      if (event.answer) return event.answer;
      onEvent(event);
    }
  }
}
