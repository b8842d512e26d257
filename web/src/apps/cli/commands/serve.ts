import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { numberOption } from "../shared/arguments.js";
import type { Command } from "../shared/command.js";
import { CommandError, reasonFor } from "../shared/errors.js";
import { pageFolder } from "../shared/page-folder.js";
import { createStaticServer } from "../shared/static-server.js";
import { print } from "../shared/terminal.js";

const HOST = "127.0.0.1";
/** A browser keeps storage by port, so the same one each time keeps the user's work. */
const USUAL_PORT = 4545;
const ANY_FREE_PORT = 0;

async function listen(server: Server, port: number): Promise<void> {
  try {
    await once(server.listen(port, HOST), "listening");
  } catch (error) {
    throw new CommandError(`cannot serve on port ${port}: ${reasonFor(error)}`);
  }
}

export const serve: Command = {
  name: "serve",
  summary: "Serve the page on this computer (the default command)",
  operands: [],
  options: {
    port: { value: "N", help: `Default ${USUAL_PORT} or, if that is taken, any free port` },
  },
  async run(args) {
    const port = numberOption(args, "port", { min: 0, max: 65535, whole: true });
    const server = createStaticServer(pageFolder());
    if (port !== undefined) await listen(server, port);
    else await listen(server, USUAL_PORT).catch(() => listen(server, ANY_FREE_PORT));
    print(`Sweetspot is at http://${HOST}:${(server.address() as AddressInfo).port}/`);
    if (process.stdout.isTTY) print("Press Ctrl+C to stop.");
  },
};
