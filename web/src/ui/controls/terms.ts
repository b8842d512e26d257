// Links from the page's words to the manual's glossary.
import { html } from "lit";

/** Each glossary entry's anchor, with the words that lead to it. A test holds these to docs/glossary.md. */
export const TERMS = {
  abx: /\bABX\b/,
  ambisonics: /\bAmbisonics\b/,
  decoder: /\bdecoders?\b/i,
  "energy-vector": /\benergy vectors?\b/i,
  "image-shift": /\bimage shift\b/i,
  "interaural-differences": /\binteraural (?:time|level) differences?\b/i,
  matrix: /\bmatrix\b/i,
  mushra: /\bMUSHRA\b/,
  "phantom-image": /\bphantom images?\b/i,
  "precedence-effect": /\bprecedence(?: effect)?\b/i,
  pumping: /\bpumping\b/i,
  "sofa-file": /\bSOFA\b/,
  "stage-width": /\bstage width\b/i,
  steering: /\bsteer(?:ing|ed)\b/i,
  "sweet-spot": /\bsweet spot\b/i,
  "toe-in": /\btoe-in\b/i,
  "velocity-vector": /\bvelocity vectors?\b/i,
};

export type Term = keyof typeof TERMS;

export const manualPage = (name = "index"): string => `manual/${name}.html`;

/** In another tab, so that the sound plays on. */
export const term = (id: Term, words: string) =>
  html`<a
    class="term"
    href="${manualPage("glossary")}#${id}"
    target="_blank"
    title="In the glossary"
    >${words}</a
  >`;

/** The text, with a link at the first use of each term that is not yet in `linked`. */
export function withTerms(text: string, linked = new Set<string>()): unknown[] {
  for (const [id, words] of Object.entries(TERMS)) {
    const found = linked.has(id) ? null : words.exec(text);
    if (!found) continue;
    linked.add(id);
    const [before, after] = [text.slice(0, found.index), text.slice(found.index + found[0].length)];
    return [...withTerms(before, linked), term(id as Term, found[0]), ...withTerms(after, linked)];
  }
  return [text];
}
