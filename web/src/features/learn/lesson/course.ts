import centre from "../../../../lessons/1-centre.json";
import thirdSpeaker from "../../../../lessons/2-third-speaker.json";
import vectors from "../../../../lessons/3-vectors.json";
import hierarchy from "../../../../lessons/4-hierarchy.json";
import ambisonics from "../../../../lessons/5-ambisonics.json";
import steering from "../../../../lessons/6-steering.json";
import blindTest from "../../../../lessons/7-blind-test.json";
import precedence from "../../../../lessons/8-precedence.json";
import width from "../../../../lessons/9-width.json";
import bands from "../../../../lessons/10-bands.json";
import height from "../../../../lessons/11-height.json";
import { type Lesson, parseLesson } from "./lesson.js";

const FILES = {
  centre,
  "third-speaker": thirdSpeaker,
  vectors,
  hierarchy,
  ambisonics,
  steering,
  "blind-test": blindTest,
  precedence,
  width,
  bands,
  height,
};

/** The lessons that ship, in order. Links hold their ids. */
export const COURSE = new Map<string, Lesson>(
  Object.entries(FILES).map(([id, data]) => [id, parseLesson(data)]),
);
