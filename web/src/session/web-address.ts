import * as v from "valibot";
import { mustBe, textUpTo } from "../scene/schema.js";

/** Whole, or plainly relative. "example.org/results" would be taken for a folder beside the page. */
function isWebAddress(text: string): boolean {
  const isExplicit = /^(https?:\/\/|\.{1,2}(\/|$)|\/)/i.test(text);
  if (!isExplicit || !URL.canParse(text, "https://localhost/")) return false;
  const { username, password } = new URL(text, "https://localhost/");
  return username === "" && password === "";
}

/** A URL that a file may name for the page to fetch or follow. It is always http or https. */
export const webAddress = v.pipe(
  textUpTo(2000),
  v.trim(),
  v.check(
    isWebAddress,
    mustBe('an address that starts with "https://", "http://" or "./", with no password'),
  ),
);
