import { once } from 'node:events';
import { createServer } from 'node:http';

/** Opens a page with this body on a loopback server, whose other requests go to `handle`. Both end with the test. */
export async function openPage(test, browser, body, handle) {
  const server = createServer((request, response) =>
    request.url === '/'
      ? response.end(`<!doctype html><link rel="icon" href="data:,">${body}`)
      : handle(request, response),
  );
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const page = await browser.newPage();
  test.after(async () => {
    await page.close();
    server.close().closeAllConnections();
  });
  await page.goto(`http://127.0.0.1:${server.address().port}/`);
  return page;
}
