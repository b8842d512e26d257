// A step's address is `#learn?lesson=ID&step=N`, or `#learn?step=N&v=1&l=…` with the lesson in it.
import { quote } from "../../../scene/schema.js";
import { packForLink, unpackFromLink } from "../../../session/link-codec.js";
import { COURSE } from "./course.js";
import { type Lesson, parseLesson } from "./lesson.js";

const LINK_VERSION = 1;
/** Far below what browsers take, and above a lesson of fifty full steps. */
const MOST_LINK_CHARACTERS = 60_000;

/** A lesson, with the parameters by which a link names it. */
export interface OpenLesson {
  lesson: Lesson;
  key: Record<string, string>;
}

export interface Place {
  /** Counted from 0. */
  step: number;
  presenting?: boolean;
}

export function stepHash(key: OpenLesson["key"], { step, presenting }: Place): string {
  // The lesson goes last, so that a link that is cut short is noticed.
  const place = { step: String(step + 1), ...(presenting && { present: "1" }) };
  const all = "lesson" in key ? { ...key, ...place } : { ...place, ...key };
  return `#learn?${new URLSearchParams(all).toString()}`;
}

export async function keyFor(data: unknown): Promise<OpenLesson["key"]> {
  const packed = await packForLink(data);
  if (packed.length <= MOST_LINK_CHARACTERS) return { v: String(LINK_VERSION), l: packed };
  throw new Error(
    `its link would have ${packed.length} characters, and the limit is ${MOST_LINK_CHARACTERS}; split it in two`,
  );
}

/** Gives nothing if the link names no lesson, and throws if it holds a bad one. */
export async function lessonFromLink(link: URLSearchParams): Promise<OpenLesson | undefined> {
  const id = link.get("lesson")?.toLowerCase();
  const packed = link.get("l");
  if (id !== undefined) {
    const lesson = COURSE.get(id);
    if (!lesson) throw new Error(`There is no lesson ${quote(id)}.`);
    return { lesson, key: { lesson: id } };
  }
  if (packed === null) return undefined;
  if (Number(link.get("v")) > LINK_VERSION) {
    throw new Error("It was made by a later version of Sweetspot.");
  }
  const lesson = parseLesson(await unpackFromLink(packed));
  return { lesson, key: { v: String(LINK_VERSION), l: packed } };
}

/** A step that the lesson does not have becomes the nearest that it has. */
export function placeFromLink(link: URLSearchParams, { steps }: Lesson): Place {
  const asked = Math.floor(Number(link.get("step"))) || 1;
  return {
    step: Math.min(Math.max(asked, 1), steps.length) - 1,
    presenting: link.has("present"),
  };
}

/** The address of a lesson in a file. Throws what should follow the file's name. */
export async function hashForLessonData(data: unknown): Promise<string> {
  parseLesson(data);
  return stepHash(await keyFor(data), { step: 0 });
}

export const handoutHash = (key: OpenLesson["key"]): string =>
  `#learn?${new URLSearchParams({ view: "handout", ...key }).toString()}`;
export const draftHash = (id: string): string => `#learn?view=write&draft=${id}`;
