/** The page's own state and actions, several times over, on a real host. Only the wire, dialogs and toasts stand in. */
import { onTestFinished, vi } from 'vitest';
import { temporaryFolder, testWorkbench } from '../../../main/testing/workbench.ts';

/** One origin's storage, which tells every page of each change. */
function sharedStorage(listeners) {
  const items = new Map();
  function change(key, newValue) {
    const oldValue = items.get(key) ?? null;
    if (newValue === null) items.delete(key);
    else items.set(key, newValue);
    if (oldValue !== newValue)
      setImmediate(() => listeners.forEach((listener) => listener({ key, oldValue, newValue })));
  }
  return {
    get length() {
      return items.size;
    },
    key: (n) => [...items.keys()][n],
    getItem: (key) => items.get(key) ?? null,
    setItem: change,
    removeItem: (key) => change(key, null),
  };
}

/** A socket to one launch of the host. */
class Wire {
  isUp = false;
  /** The next call reaches the host, and the wire breaks before its answer. */
  breaksNext = false;

  constructor(host) {
    this.host = host;
  }

  listen(listener) {
    this.host.workbench.listen((event) => this.isUp && listener(structuredClone(event)));
  }

  connect(onChange) {
    this.onChange = onChange;
    this.set(true);
  }

  set(isUp) {
    this.isUp = isUp;
    this.onChange(isUp);
  }

  async call(method, parameters) {
    const lost = { ok: false, message: 'The connection is lost.' };
    if (!this.isUp) return { ...lost, lost: 'unsent' };
    if (this.breaksNext) this.set((this.breaksNext = false));
    await new Promise((resolve) => setImmediate(resolve));
    const reply = await this.host.call(method, parameters).then(
      (value) => ({ ok: true, value: structuredClone(value) }),
      ({ message }) => ({ ok: false, message }),
    );
    return this.isUp ? reply : { ...lost, lost: 'unanswered' };
  }
}

async function loadPage(host) {
  const [wire, toasts] = [new Wire(host), []];
  const page = { wire, toasts, agrees: true };
  const toast = (message) => void toasts.push(message);
  const standIns = {
    '../../host/socket-bridge.ts': {
      SocketBridge: class {
        listen = (listener) => wire.listen(listener);
        connect = (onChange) => wire.connect(onChange);
        call = (method, parameters) => wire.call(method, parameters);
      },
    },
    '../../host/browser-files.ts': {
      uploadOf: async (file) => ({ fileName: file.name, base64: Buffer.from(await file.bytes()).toString('base64') }),
    },
    '../toasts.ts': {
      toast,
      toastError: toast,
      toastWarning: toast,
      attempt: (action) => void (async () => action())().catch(({ message }) => toast(message)),
      cancellable: (_, work) => work(new AbortController().signal),
    },
    '../../dialogs/ConfirmDialog.tsx': { confirm: async () => page.agrees },
  };
  vi.resetModules();
  for (const [path, exports] of Object.entries(standIns)) vi.doMock(path, () => exports);
  for (const name of ['Cluster', 'Rename', 'NewStudy', 'NewProject', 'Folder'])
    vi.doMock(`../../dialogs/${name}Dialog.tsx`, () => ({}));
  vi.doMock('../commands.ts', () => ({}));

  for (const name of ['store', 'follow-host', 'edit-study', 'views', 'undo', 'autosave'])
    Object.assign(page, await import(`../${name}.ts`));
  for (const name of ['study', 'run', 'data', 'trash']) Object.assign(page, await import(`../${name}-actions.ts`));
  page.followHost();
  await vi.waitUntil(() => page.useStore.getState().connection === 'connected', { timeout: 60_000, interval: 5 });
  return page;
}

/** A served workbench with a new project, and a browser. Where that `relays`, a page hears at once of what others strand. */
export async function servedWorkbench(relays = false) {
  const [home, listeners] = [temporaryFolder(), []];
  vi.stubGlobal('window', {
    location: { hash: '' },
    localStorage: sharedStorage(listeners),
    addEventListener: (type, listener) =>
      type === 'storage' && listeners.push((event) => (relays || event.newValue === null) && listener(event)),
  });
  const pages = [];
  const dropPages = () => pages.splice(0).forEach(({ wire }) => wire.set(false));
  const launch = () => testWorkbench(home);
  const served = {
    host: launch(),
    async openPage() {
      pages.push(await loadPage(served.host));
      return pages.at(-1);
    },
    /** It has another key, so no page that is open gets back in. */
    async restart() {
      dropPages();
      await served.host.workbench.shutDown();
      served.host = launch();
      await served.host.workbench.reopenLastProject();
    },
  };
  onTestFinished(dropPages);
  await served.host.call('project.createDefault');
  return served;
}
