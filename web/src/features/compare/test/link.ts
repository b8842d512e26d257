import { packForLink, unpackFromLink } from "../../../session/link-codec.js";
import { parseTest, type Test, TEST_VERSION } from "./format.js";

/** The fragment of the address at which a test is taken. It holds no seed, and so no answer. */
export const fragmentOf = async (test: Test): Promise<string> =>
  `#compare?v=${TEST_VERSION}&t=${await packForLink(test)}`;

/** From the fragment's `t`. Throws an error that can be shown as it is. */
export const testFromLink = async (packed: string): Promise<Test> =>
  parseTest(await unpackFromLink(packed));
