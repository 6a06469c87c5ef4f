import { createServer } from "node:http";
import { onTestFinished } from "vitest";

/** A loopback server for the length of one test. `answer` gives a body, a status, or null to hang up. */
export async function startMirror(answer) {
  const requests = [];
  const server = createServer((request, response) => {
    const name = request.url.slice(1);
    requests.push(name);
    const reply = answer(name, requests.filter((other) => other === name).length);
    if (reply === null) request.socket.destroy();
    else if (typeof reply === "number") response.writeHead(reply).end();
    else response.end(reply);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = () => {
    server.close();
    server.closeAllConnections();
  };
  onTestFinished(close);
  return { url: `http://127.0.0.1:${server.address().port}`, requests, close };
}
