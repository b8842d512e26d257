import { afterEach, expect, test, vi } from "vitest";
import { Store } from "../../../web/src/session/store.js";
import { StoredValue } from "../../../web/src/session/stored-value.js";
import { sessionWith } from "./sessions.js";

afterEach(() => vi.unstubAllGlobals());

function openTab(items = new Map<string, string>()) {
  const events = new EventTarget();
  const storage = {
    isFull: false,
    getItem: (key: string) => items.get(key) ?? null,
    setItem(key: string, text: string) {
      if (storage.isFull) throw new DOMException("full", "QuotaExceededError");
      items.set(key, text);
    },
  };
  vi.stubGlobal("localStorage", storage);
  vi.stubGlobal("addEventListener", events.addEventListener.bind(events));
  const store = new Store(sessionWith());
  const followed: number[] = [];
  const value = new StoredValue(store, {
    key: "size",
    what: "your size",
    parse: Number,
    follow: (size) => followed.push(size),
  });
  const writeElsewhere = (text: string) => {
    items.set("size", text);
    events.dispatchEvent(Object.assign(new Event("storage"), { key: "size" }));
  };
  const messages = () => store.notices.all.map(({ message }) => message);
  return { items, storage, value, followed, writeElsewhere, messages };
}

test("it follows other tabs, but not over work that it has warned it cannot store", () => {
  const { storage, value, followed, writeElsewhere, messages } = openTab();
  writeElsewhere("1");
  storage.isFull = true;
  value.write(2);
  writeElsewhere("3");
  expect(followed).toEqual([1]);
  expect(messages()).toEqual([expect.stringContaining("will not store your size")]);
  storage.isFull = false;
  value.write(4);
  expect([value.read(), messages()]).toEqual([4, []]);
});

test("what cannot be read is reported, and set aside before a write", async () => {
  const { items, value, messages } = openTab(new Map([["size", "{cut"]]));
  expect(value.read()).toBeUndefined();
  await Promise.resolve();
  expect(messages()).toEqual(["The stored copy of your size cannot be read: it is damaged."]);
  value.write(5);
  expect(Object.fromEntries(items)).toEqual({ size: "5", "size.unread": "{cut" });
});
