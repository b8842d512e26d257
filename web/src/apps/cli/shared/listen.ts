import { once } from "node:events";
import type { Server } from "node:http";
import type { AddressInfo } from "node:net";
import { CommandError, reasonFor } from "./errors.js";

const HOST = "127.0.0.1";
export const PORTS = { min: 0, max: 65535, whole: true };

/** Listens on this computer only, and gives the URL. Port 0 is any that is free. */
export async function listen(server: Server, port: number): Promise<string> {
  try {
    await once(server.listen(port, HOST), "listening");
  } catch (error) {
    throw new CommandError(`cannot serve on port ${port}: ${reasonFor(error)}`);
  }
  return `http://${HOST}:${(server.address() as AddressInfo).port}/`;
}
