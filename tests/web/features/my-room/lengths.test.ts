import { expect, test } from "vitest";
import { parseLength } from "../../../../web/src/features/my-room/lengths.js";

test.each([
  ...[
    `12'6"`,
    "12′6″",
    "12’ 6”",
    "12'6''",
    "12'6",
    `12'-6"`,
    "12 ft 6 in",
    "12ft. 6in.",
    "12 Feet, 6 inches",
    "12.5'",
    "12½ ft",
    `150"`,
  ].map((text) => [text, 3.81] as const),
  ...[
    "3.8",
    " 3,8 m ",
    "380 cm",
    "380cm",
    "3800 mm",
    "3m80",
    "3 m 80 cm",
    "3.8 metres",
    "３.８\u00a0m",
  ].map((text) => [text, 3.8] as const),
  [`12' 6 1/2"`, 3.8227],
  ["12′ 6½″", 3.8227],
  ["1/2 in", 0.0127],
])("%s is %d m", (text, metres) => {
  expect(parseLength(text, "m")).toBeCloseTo(metres, 9);
});

test("a number alone is in the room's unit, and one with a unit in its own", () => {
  expect(parseLength("10", "ft")).toBeCloseTo(3.048, 9);
  expect(parseLength("6 1/2", "in")).toBeCloseTo(0.1651, 9);
  expect(parseLength("2 m", "in")).toBe(2);
});

test.each([
  "",
  "m",
  "3 4",
  "3 m 8",
  "3 yards",
  "6 in 2 ft",
  "2 m 3 in",
  "-1",
  "1/0",
  "3,800",
  "1.2.3",
])("“%s” is refused", (text) => expect(parseLength(text, "m")).toBeUndefined());
