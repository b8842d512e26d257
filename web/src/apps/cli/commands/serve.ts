import { numberOption } from "../shared/arguments.js";
import type { Command } from "../shared/command.js";
import { listen, PORTS } from "../shared/listen.js";
import { pageFolder } from "../shared/page-folder.js";
import { createStaticServer } from "../shared/static-server.js";
import { print } from "../shared/terminal.js";

/** A browser keeps storage by port, so the same one each time keeps the user's work. */
const USUAL_PORT = 4545;
const ANY_FREE_PORT = 0;

export const serve: Command = {
  name: "serve",
  summary: "Serve the page on this computer (the default command)",
  operands: [],
  options: {
    port: { value: "N", help: `Default ${USUAL_PORT} or, if that is taken, any free port` },
  },
  async run(args) {
    const port = numberOption(args, "port", PORTS);
    const server = createStaticServer(pageFolder());
    const url = await listen(server, port ?? USUAL_PORT).catch((error: unknown) => {
      if (port !== undefined) throw error;
      return listen(server, ANY_FREE_PORT);
    });
    print(`Sweetspot is at ${url}`);
    if (process.stdout.isTTY) print("Press Ctrl+C to stop.");
  },
};
