import { describe, expect, test } from "vitest";
import { decodeText } from "../../../web/src/formats/text-file.js";
import { parseJsonText, parseTypedNumber } from "../../../web/src/formats/text.js";

describe("decodeText", () => {
  const text = '{"name":\n"Süd 30°"}\n';
  test.each([
    ["UTF-8", Buffer.from(text)],
    ["UTF-8 with a BOM", Buffer.from(`\uFEFF${text}`)],
    ["UTF-16LE with a BOM", Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["UTF-16BE with a BOM", Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
    ["UTF-16LE without one", Buffer.from(text, "utf16le")],
    ["UTF-16BE without one", Buffer.from(text, "utf16le").swap16()],
    ["Windows-1252", Buffer.from(text, "latin1")],
    ["CRLF", Buffer.from(text.replaceAll("\n", "\r\n"))],
    ["CRLF that was converted twice", Buffer.from(text.replaceAll("\n", "\r\r\n"))],
    ["CR", Buffer.from(text.replaceAll("\n", "\r"))],
  ])("%s", (_, bytes) => expect(decodeText(bytes)).toBe(text));

  test("takes a million line ends in its stride", () => {
    expect(decodeText(Buffer.alloc(1e6, "\r"))).toBe("\n".repeat(1e6));
  });

  test("refuses binary files and huge ones", () => {
    expect(() => decodeText(Buffer.from("RIFF\x24\0\0\0WAVE"))).toThrow("not a text file");
    expect(() => decodeText(Buffer.from("PK\x03\x04\x14\0a.json"))).toThrow("a ZIP archive");
    expect(() => decodeText(new Uint8Array(2 ** 25 + 1))).toThrow("the limit is 32 MiB");
  });
});

describe("parseJsonText", () => {
  test("takes comments and trailing commas", () => {
    const text = '// a scene\n{ "a": [1, /* two */ [2,], {},], "b": { "c": "//", "d": null, }, }';
    expect(parseJsonText(text)).toEqual({ a: [1, [2], {}], b: { c: "//", d: null } });
  });

  test("keeps __proto__ as a key, as JSON.parse does", () => {
    const value = parseJsonText('{"__proto__": {"version": 1}}') as object;
    expect(Object.keys(value)).toEqual(["__proto__"]);
    expect("version" in value).toBe(false);
  });

  test.each([
    [" \n", "the file is empty"],
    ['{\n  "a": 1\n  "b": 2\n}', "line 3, column 3: not valid JSON: expected a comma"],
    ["# A room\nspeakers:\n  - {channel: 0}", "it is YAML, not JSON; convert it"],
    ['<?xml version="1.0"?><layout/>', "it is XML"],
    ['{"a": [1', "expected ]"],
    ['{"a": 1} {}', "expected the end of the file"],
    ['{"a": 1, "a": 2}', 'the key "a" is given twice'],
    ["{“a”: 1}", "straight double quotes"],
    ['{"a": −30}', "plain hyphen"],
    ['{"a": NaN}', 'unexpected "NaN"'],
    ["[".repeat(1e6), "column 65: nested more than 64 deep"],
  ])("refusal %#", (text, reason) => expect(() => parseJsonText(text)).toThrow(reason));
});

describe("parseTypedNumber", () => {
  test.each([
    ["−30", -30],
    [" - 30 ° ", -30],
    ["30º", 30],
    ["+1,5", 1.5],
    ["0,125", 0.125],
    ["1.250", 1.25],
    [",5", 0.5],
    ["1e3", 1000],
    ["３０", 30],
  ])("%s", (text, value) => expect(parseTypedNumber(text)).toBe(value));

  test("takes the field's own unit and no other", () => {
    expect(parseTypedNumber("2,5 m", "m")).toBe(2.5);
    expect(parseTypedNumber("-3db", "dB")).toBe(-3);
    expect(parseTypedNumber("250 cm", "m")).toBeUndefined();
  });

  test.each(["", "-", "left", "1,250", "1.2.3", "1 2", "0x10", "Infinity", "1e999"])(
    "refuses '%s'",
    (text) => expect(parseTypedNumber(text)).toBeUndefined(),
  );
});
