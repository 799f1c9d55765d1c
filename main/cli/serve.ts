import { serve } from '../server/serve.ts';

export async function serveUntilStopped(options: { port?: number; project?: string }): Promise<void> {
  const server = await serve(options);
  if (server.notice) console.error(server.notice);
  console.log(
    `Coilflow is at ${server.url}\nThe address holds its key, so keep it to yourself. Ctrl+C stops the server.`,
  );
  await new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, resolve);
  });
  await server.close();
}
