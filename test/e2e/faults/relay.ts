import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';

/** Stands between the app and its database for one test, and breaks the line when told to. */
export async function startRelay(databaseUrl: string) {
  const url = new URL(databaseUrl);
  const target = {
    host: url.hostname,
    port: Number(url.port) || (/^mysql/.test(url.href) ? 3306 : 5432),
  };
  const relay = { url: '', cutAt: undefined as RegExp | undefined, isFrozen: false };
  const sockets = new Set<Socket>();

  const server = createServer((app) => {
    const database = connect(target);
    for (const [from, to] of [
      [app, database],
      [database, app],
    ] as const) {
      sockets.add(from.setNoDelay());
      from.on('error', () => undefined).on('close', () => to.destroy());
      from.on('data', (bytes) => {
        if (from === app && relay.cutAt?.test(bytes.toString('latin1'))) app.destroy();
        else if (!relay.isFrozen) to.write(bytes);
      });
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  url.host = `127.0.0.1:${(server.address() as AddressInfo).port}`;
  relay.url = url.href;
  return relay;
}
