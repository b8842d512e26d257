import { expect, test } from "vitest";
import { packForLink } from "../../../web/src/session/link-codec.js";
import { sessionFromLink, sessionToLink } from "../../../web/src/session/link.js";
import { fixture } from "../../support/listening-tests.js";
import { sessionWith } from "./sessions.js";

const open = (query: string) => sessionFromLink(new URLSearchParams(query));

test("a link restores the scene, the source and the loop", async () => {
  const session = {
    ...sessionWith({ speakers: [{ name: "左 <b>&", azimuth: 30.5, mute: true }], room: "hall" }),
    source: { kind: "clip", id: "tabla" } as const,
    loop: { startSeconds: 1.5, endSeconds: 4 },
  };
  const link = (await sessionToLink(session)).toString();
  expect(link).toMatch(/^v=1&s=[\w-]+$/);
  expect(await open(link)).toEqual(session);
});

test("a link of version 1 still opens", async () => {
  expect(await open(fixture("v1/scene-link.txt").trim())).toMatchObject({
    scene: { decoder: { id: "gerzon-improve", width: 1.2 }, listener: { y: 0.5 } },
    source: { kind: "clip", id: "ragtime" },
    loop: { startSeconds: 2, endSeconds: 6 },
  });
});

test("a bad link is refused with the reason", async () => {
  const good = (await sessionToLink(sessionWith())).toString();
  await expect(open(good.slice(0, -9))).rejects.toThrow("cut short");
  await expect(open("v=1&s=*")).rejects.toThrow("damaged");
  await expect(open(good.replace("v=1", "v=2"))).rejects.toThrow("later version");
  await expect(open(`v=1&s=${await packForLink(" ".repeat(5e6))}`)).rejects.toThrow(
    "more than 1 MB",
  );
  const scene = { ...sessionWith().scene, decoder: { id: "gerzon-improv" } };
  await expect(open(`v=1&s=${await packForLink({ scene })}`)).rejects.toThrow("gerzon-improv");
});
