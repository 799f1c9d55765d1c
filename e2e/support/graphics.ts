/** What a page holds of the graphics card, and of its own memory. */

/** From now on. */
export const countGraphics = (page) =>
  page.evaluate(() => {
    const original = Object.getOwnPropertyDescriptor(HTMLCanvasElement.prototype, 'getContext').value;
    window.graphics = { contexts: new Set(), objects: new Set() };
    HTMLCanvasElement.prototype.getContext = function (type, options) {
      const context = original.call(this, type, options);
      if (type.startsWith('webgl')) window.graphics.contexts.add(context);
      return context;
    };
    const gl = WebGL2RenderingContext.prototype;
    for (const kind of ['Buffer', 'Texture', 'Framebuffer', 'Renderbuffer', 'VertexArray', 'Program']) {
      const [create, remove] = [gl[`create${kind}`], gl[`delete${kind}`]];
      const references = new WeakMap();
      gl[`create${kind}`] = function () {
        const object = create.call(this);
        references.set(object, Object.assign(new WeakRef(object), { kind }));
        window.graphics.objects.add(references.get(object));
        return object;
      };
      gl[`delete${kind}`] = function (object) {
        if (object) window.graphics.objects.delete(references.get(object));
        remove.call(this, object);
      };
    }
  });

/** A worker has a heap of its own, which is reached through a session within a session. */
async function workerBytes(page) {
  const session = await page.context().newCDPSession(page);
  const { targetInfos } = await session.send('Target.getTargets');
  const { targetId } = targetInfos.find(({ type }) => type === 'worker');
  const { sessionId } = await session.send('Target.attachToTarget', { targetId, flatten: false });
  const ask = (id, method) =>
    new Promise((resolve) => {
      session.on(
        'Target.receivedMessageFromTarget',
        ({ message }) => JSON.parse(message).id === id && resolve(JSON.parse(message).result),
      );
      void session.send('Target.sendMessageToTarget', { sessionId, message: JSON.stringify({ id, method }) });
    });
  await ask(1, 'HeapProfiler.collectGarbage');
  const { usedSize, backingStorageSize = 0 } = await ask(2, 'Runtime.getHeapUsage');
  await session.detach();
  return usedSize + backingStorageSize;
}

async function collectGarbage(page) {
  const session = await page.context().newCDPSession(page);
  for (let round = 0; round < 3; round++) await session.send('HeapProfiler.collectGarbage');
  await session.detach();
}

async function pageBytes(page) {
  await collectGarbage(page);
  const session = await page.context().newCDPSession(page);
  const { usedSize, backingStorageSize = 0 } = await session.send('Runtime.getHeapUsage');
  await session.detach();
  return usedSize + backingStorageSize;
}

/** Of the page and its worker, after the garbage is collected. Only for the served workbench: Electron does not list its workers. */
export const bytesHeld = async (page) => (await pageBytes(page)) + (await workerBytes(page));

/** After the garbage is collected: whether each context is lost, and the objects that are neither deleted nor dropped. */
export async function graphicsHeld(page) {
  await collectGarbage(page);
  const held = await page.evaluate(() => {
    const objects = {};
    for (const reference of window.graphics.objects)
      if (reference.deref()) objects[reference.kind] = (objects[reference.kind] ?? 0) + 1;
    return { lost: [...window.graphics.contexts].map((context) => context.isContextLost()), objects };
  });
  return { ...held, workers: page.workers().length };
}
