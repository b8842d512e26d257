import { expect, test, vi } from "vitest";
import { firstSession } from "../../../web/src/apps/page/address.js";
import { ReadyPlans } from "../../../web/src/player/ready-plans.js";
import { designRequest } from "../../../web/src/render/design-request.js";
import { directClient } from "../../support/core.js";

const client = await directClient();
const { scene, source } = firstSession();
const requestFor = (id: string) =>
  designRequest({ ...scene, decoder: { id } }, source, { output: "speakers" });
const [direct, bridged, misfit] = ["direct", "bridged-centre", "griesinger"].map(requestFor);
const idle = () => new Promise(setImmediate);

test("a plan that was made ahead is the one asked for, is given once, and is made again", async () => {
  const ready = new ReadyPlans(client);
  ready.prepare([direct, bridged]);
  await idle();
  expect(ready.take(bridged)).toEqual(await client.call("design", bridged.scene, bridged.options));
  expect(ready.take(bridged)).toBeUndefined();
  ready.prepare([bridged]);
  await idle();
  expect([ready.take(direct), ready.take(bridged)]).toEqual([undefined, expect.anything()]);
});

test("a scene that is refused is tried once, and holds up no other", async () => {
  const call = vi.fn(client.call);
  const ready = new ReadyPlans({ call });
  for (let time = 0; time < 3; time++) {
    ready.prepare([misfit, direct]);
    await idle();
  }
  expect(call).toHaveBeenCalledTimes(2);
  expect([ready.take(misfit), ready.take(direct)]).toEqual([undefined, expect.anything()]);
});
