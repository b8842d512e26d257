import { once } from "node:events";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { type IncomingMessage, request } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { createStaticServer } from "../../../../web/src/apps/cli/shared/static-server.js";
import { expectRefusal, startSweetspot, sweetspot } from "../../../support/command.js";
import { scratchFolder } from "../../../support/scratch.js";

async function serve(...args: string[]): Promise<URL> {
  const { stdout, stderr } = startSweetspot(args);
  const [line] = await Promise.race([once(stdout, "data"), once(stderr, "data")]);
  expect(String(line)).toMatch(/ http:\/\/127\.0\.0\.1:\d+\/\n$/);
  return new URL(String(line).split(" ").at(-1)!);
}

test("with no arguments it serves the page, and a second one finds another port", async () => {
  const [first, second] = [await serve(), await serve("serve")];
  expect(second.port).not.toBe(first.port);
  const page = await fetch(second);
  expect(page.headers.get("content-type")).toContain("text/html");
  expect(await page.text()).toContain("Sweetspot");
});

test("a port that was asked for is never swapped for another", async () => {
  const { port } = await serve("--port", "0");
  expectRefusal(sweetspot(["serve", "--port", port]), 1, new RegExp(`port ${port}: .*in use`));
});

test("it gives out its folder's files, and nothing else", async () => {
  const at = scratchFolder();
  for (const folder of ["web", "web-private"]) mkdirSync(at(folder));
  writeFileSync(at("web/a core.wasm"), "inside");
  writeFileSync(at("web-private/note.txt"), "outside");
  symlinkSync(at("web-private"), at("web/link"));
  const server = createStaticServer(at("web")).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");

  // Unlike fetch, this sends the path as it is written.
  async function send(path: string, method = "GET") {
    const { port } = server.address() as AddressInfo;
    const sent = request({ host: "127.0.0.1", port, path, method, agent: false }).end();
    const [response] = (await once(sent, "response")) as [IncomingMessage];
    return [response.statusCode, response.headers["content-type"], await text(response)];
  }

  for (const path of [
    "/../web-private/note.txt",
    "/%2e%2e%2fweb-private%2fnote.txt",
    "/..\\web-private\\note.txt",
    `/${at("web-private/note.txt")}`,
    "/link/note.txt",
    "/%00",
    "/%",
    "/",
  ]) {
    expect((await send(path))[0], path).toBe(404);
  }
  expect((await send("/a%20core.wasm", "PUT"))[0]).toBe(405);
  expect(await send("/a%20core.wasm", "HEAD")).toEqual([200, "application/wasm", ""]);
  expect(await send("/a%20core.wasm?v=1")).toEqual([200, "application/wasm", "inside"]);
});
