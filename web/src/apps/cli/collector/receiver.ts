// What `collect` answers to. Nothing here reads from the archive for a request, so it gives nothing out.
import cors from "cors";
import express, { type ErrorRequestHandler, type Express } from "express";
import { rateLimit } from "express-rate-limit";
import { resultsOf } from "../../../features/compare/results/read.js";
import { parseSitting, WITHDRAWAL_FORMAT } from "../../../features/compare/sitting/record.js";
import { HAND_IN_FORMAT, parseHandIn } from "../../../features/learn/homework/hand-in.js";
import { isRecord } from "../../../scene/schema.js";
import { reasonFor } from "../shared/errors.js";
import { warn } from "../shared/terminal.js";
import type { TestFolder } from "../shared/test-folder.js";
import { type Archive, Refusal } from "./archive.js";

export interface ReceiverOptions {
  mostPostBytes: number;
  /** From one address. */
  mostPostsPerMinute: number;
  /** A test to serve, with the folder of the built page. */
  served?: TestFolder & { page: string };
}

const LONGEST_ID = 200;

/** Checks a post, and gives the work that keeps it. Throws if it is nothing that is kept here. */
function keepingOf(archive: Archive, text: string): () => Promise<object | void> {
  const value: unknown = JSON.parse(text);
  const { format, sittingId } = isRecord(value) ? value : ({} as Record<string, unknown>);
  if (format === HAND_IN_FORMAT) {
    parseHandIn(value);
    return () => archive.keepHandIn(text);
  }
  const sitting = format === WITHDRAWAL_FORMAT ? undefined : parseSitting(value);
  if (typeof sittingId !== "string" || sittingId.trim() === "" || sittingId.length > LONGEST_ID) {
    throw new Error(`sittingId must be text of 1 to ${LONGEST_ID} characters`);
  }
  if (!sitting || sitting.withdrawnAt) return () => archive.withdraw(sittingId);
  resultsOf(sitting);
  return async () => ({ turn: await archive.keepResult(sitting, text) });
}

const answerFailure: ErrorRequestHandler = (
  error: Error & { status?: number },
  _request,
  response,
  _next,
) => {
  const { status = 500 } = error;
  if (status >= 500) warn(`a post was not kept: ${reasonFor(error)}`);
  response
    .status(status)
    .json({ error: status === 500 ? "the receiver could not write to its disk" : error.message });
};

export function createReceiver(archive: Archive, options: ReceiverOptions): Express {
  const { mostPostBytes, mostPostsPerMinute, served } = options;
  const app = express().disable("x-powered-by");
  // It listens only on this computer, so whatever forwards to it is the user's own proxy.
  app.set("trust proxy", "loopback");
  app.use(cors({ methods: ["GET", "POST"] }));
  app.post(
    "/",
    rateLimit({
      windowMs: 60_000,
      limit: mostPostsPerMinute,
      message: { error: "too many posts" },
      validate: false,
    }),
    express.text({ type: () => true, limit: mostPostBytes }),
    async (request, response) => {
      let keep: ReturnType<typeof keepingOf>;
      try {
        keep = keepingOf(archive, String(request.body ?? ""));
      } catch (error) {
        throw new Refusal(
          400,
          `it is not a result: ${error instanceof SyntaxError ? "it is not JSON" : reasonFor(error)}`,
        );
      }
      response.json({ kept: true, ...(await keep()) });
    },
  );
  if (served) {
    app.get("/tests/*path", (request, response, next) => {
      const name = decodeURIComponent(request.path.slice(1));
      const bytes = served.files.get(name);
      return bytes
        ? void response.type(name.endsWith("/test.json") ? "json" : "bin").send(bytes)
        : next();
    });
    app.use(express.static(served.page));
  } else
    app.get(
      "/",
      (_request, response) =>
        void response.type("text").send("Sweetspot takes results here, and gives none out.\n"),
    );
  app.use(
    (_request, response) => void response.status(404).json({ error: "there is nothing here" }),
  );
  return app.use(answerFailure);
}
