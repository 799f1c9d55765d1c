import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket } from 'ws';
import { temporaryFolder, testWorkbench } from '../testing/workbench.ts';
import { listen } from './listen.ts';

async function serveOnePage(port = 0) {
  const folder = temporaryFolder();
  mkdirSync(join(folder, 'page'));
  writeFileSync(join(folder, 'page/index.html'), 'The page');
  writeFileSync(join(folder, 'secret.html'), 'Not for the browser');
  const served = await listen(testWorkbench().workbench, join(folder, 'page'), port);
  onTestFinished(() => served.close());
  const url = new URL(served.url);

  // Not fetch, which would tidy the path and refuse to set Host.
  async function get(path, headers = {}) {
    const [response] = await once(request({ host: url.hostname, port: url.port, path, headers }).end(), 'response');
    response.resume();
    return response;
  }
  const connect = (path, options) => new WebSocket(`ws://${url.host}${path}`, options);
  return { url, base: url.pathname, get, connect };
}

test('the page is served on loopback, under a strict policy, with a new token at each launch', async () => {
  const { url, base, get } = await serveOnePage();
  const { statusCode, headers } = await get(base);
  expect([url.hostname, statusCode]).toEqual(['127.0.0.1', 200]);
  expect(headers['content-security-policy']).toMatch(/^default-src 'none'; script-src 'self';/);
  expect(headers['content-security-policy']).not.toContain('unsafe');
  expect((await serveOnePage()).base).not.toBe(base);
});

test('a missing or wrong token is refused', async () => {
  const { base, get } = await serveOnePage();
  for (const path of ['/', '/index.html', `/${'0'.repeat(48)}/`, `${base.slice(0, -2)}/`]) {
    expect((await get(path)).statusCode).toBe(401);
  }
});

test('a foreign Host or Origin is refused, and a tunnel from another port is not', async () => {
  const { base, get } = await serveOnePage();
  expect((await get(base, { Host: 'localhost.example' })).statusCode).toBe(403);
  expect((await get(base, { Origin: 'http://elsewhere.example' })).statusCode).toBe(403);
  expect((await get(base, { Host: 'localhost:9000' })).statusCode).toBe(200);
});

test('no path leads out of the page folder', async () => {
  const { base, get } = await serveOnePage();
  for (const path of ['../secret.html', '%2e%2e/secret.html', '..%2fsecret.html', '..\\secret.html', '/index.html']) {
    expect((await get(base + path)).statusCode).toBe(404);
  }
});

test('the socket needs the token, and the Origin of its own page', async () => {
  const { url, base, connect } = await serveOnePage();
  const refusal = async (...options) => (await once(connect(...options), 'error'))[0].message;
  expect(await refusal('/api', { origin: url.origin })).toContain('401');
  expect(await refusal(`${base}api`)).toContain('403');
  expect(await refusal(`${base}api`, { origin: 'http://127.0.0.1:1' })).toContain('403');
});

test('the socket answers a call, and hangs up on what is no call', async () => {
  const { url, base, connect } = await serveOnePage();
  const socket = connect(`${base}api`, { origin: url.origin });
  await once(socket, 'open');
  socket.send(JSON.stringify({ id: 5, method: 'session.read', parameters: {} }));
  const [frame] = await once(socket, 'message');
  expect(JSON.parse(frame.subarray(4).toString())[0]).toMatchObject({
    id: 5,
    reply: { ok: true, value: { project: null } },
  });
  socket.send('{ nonsense');
  expect((await once(socket, 'close'))[0]).toBe(1008);
});

test('a port that is taken is named', async () => {
  const { url } = await serveOnePage();
  await expect(serveOnePage(Number(url.port))).rejects.toThrow(`Port ${url.port} cannot be used`);
});
