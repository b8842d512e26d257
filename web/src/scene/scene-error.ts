/** Something that stops a scene from playing, or that the user should know about it. */
export interface Problem {
  /** One line, for people. */
  message: string;
  /** What would have to change: the source's format, the speakers, or a value in the scene. */
  subject: "input" | "layout" | "value";
  /** The keys that lead to what is at fault, such as `["speakers", 2, "distance"]`. */
  path?: (string | number)[];
  /** The index of the speaker at fault, if there is one. */
  speaker?: number;
  /** The id of a decoder that would fit instead. */
  alternative?: string;
}

/** A scene that is malformed, or whose decoder does not fit its source or its speakers. */
export class SceneError extends Error {
  override readonly name = "SceneError";

  constructor(readonly problem: Problem) {
    super(problem.message);
  }
}
