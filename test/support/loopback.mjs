import { once } from 'node:events';
import { createServer } from 'node:http';

/**
 * Opens a page with this body on a loopback server, whose other requests go to `handle`. Both end with the test.
 * The server can be stopped, and started again at the same address.
 */
export async function openPage(test, browser, body, handle) {
  const server = createServer((request, response) =>
    request.url === '/'
      ? response.end(`<!doctype html><link rel="icon" href="data:,">${body}`)
      : handle(request, response),
  );
  let port = 0;
  const start = async () => void (await once(server.listen(port, '127.0.0.1'), 'listening'));
  const stop = () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections());
  await start();
  ({ port } = server.address());

  const page = await browser.newPage();
  test.after(async () => {
    await page.close();
    await stop();
  });
  await page.goto(`http://127.0.0.1:${port}/`);
  return { page, start, stop };
}
