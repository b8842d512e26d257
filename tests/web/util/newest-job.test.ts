import { expect, test } from "vitest";
import { NewestJob } from "../../../web/src/util/newest-job.js";

test("work that is overtaken before it starts never runs, and the result is the newest's", async () => {
  const job = new NewestJob<string>();
  const started: string[] = [];
  const ask = (name: string) =>
    job.run(async (overtaken) => {
      started.push(name);
      await Promise.resolve();
      return overtaken.aborted ? "overtaken" : name;
    });
  ask("first");
  const result = job.result();
  ask("second");
  ask("third");
  expect(started).toEqual(["first"]);
  expect(await result).toBe("third");
  expect(started).toEqual(["first", "third"]);
  expect(job.isBusy).toBe(false);
});

test("an overtaken outcome is told as such, and only the newest failure is thrown", async () => {
  const heard: unknown[] = [];
  const job = new NewestJob<number>(() =>
    heard.push([job.value ?? job.error?.message, job.isBusy]),
  );
  job.run(() => Promise.reject(new Error("early")));
  job.run(async () => 2);
  expect(await job.result()).toBe(2);
  expect(heard).toEqual([
    ["early", true],
    [2, false],
  ]);
  job.run(() => {
    throw new Error("late");
  });
  await expect(job.result()).rejects.toThrow("late");
});
