// The station's HTTP API.

import { byId, notify } from './dom.js';

byId('login').addEventListener('submit', (event) => {
  event.preventDefault();
  sessionStorage.setItem('token', byId('token').value.trim());
  location.reload();
});

export async function request(path, options = {}) {
  const token = sessionStorage.getItem('token');
  const headers = { ...options.headers, ...(token && { Authorization: `Bearer ${token}` }) };
  const response = await fetch(path, { ...options, headers }).catch(() => {
    throw new Error('The station does not answer.');
  });
  if (response.status === 401) byId('login').showModal();
  if (!response.ok) throw new Error((await response.json()).error);
  return response;
}

export const get = async (path) => (await request(path)).json();

/** Gives the answer, or shows the refusal and gives nothing. */
export async function post(path, body) {
  try {
    const headers = { 'Content-Type': 'application/json' };
    return await (await request(path, { method: 'POST', headers, body: JSON.stringify(body) })).json();
  } catch (problem) {
    notify(problem.message);
  } finally {
    dispatchEvent(new Event('acted'));
  }
}

export async function download(path, name) {
  const href = URL.createObjectURL(await (await request(path)).blob());
  Object.assign(document.createElement('a'), { href, download: name }).click();
  URL.revokeObjectURL(href);
}

export const sleep = (millis) => new Promise((wake) => setTimeout(wake, millis));

/** Hands over the events in batches, for ever. EventSource cannot send a token, so this reads them. */
export async function followEvents(onBatch) {
  let after = 0;
  for (;;) {
    try {
      const { body } = await request(`api/events?after=${after}`);
      const reader = body.pipeThrough(new TextDecoderStream()).getReader();
      let unfinished = '';
      for (let part = await reader.read(); !part.done; part = await reader.read()) {
        const blocks = (unfinished + part.value).split('\n\n');
        unfinished = blocks.pop();
        const events = [];
        for (const line of blocks.flatMap((block) => block.split('\n'))) {
          if (line.startsWith('id: ')) after = line.slice(4);
          if (line.startsWith('data: ')) events.push(JSON.parse(line.slice(6)));
        }
        if (events.length > 0) onBatch(events);
      }
    } catch (problem) {
      console.debug('The event stream broke off', problem);
    }
    await sleep(2000);
  }
}
