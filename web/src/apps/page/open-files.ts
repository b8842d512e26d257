import { workers } from "../../engine/workers.js";
import { isAutoEq } from "../../formats/auto-eq.js";
import { importScene, isDecoderFile } from "../../formats/imports/import-scene.js";
import { readText } from "../../formats/text-file.js";
import { parseJsonText } from "../../formats/text.js";
import type { Playground } from "../../player/player.js";
import { parseScene } from "../../scene/parse.js";
import { isRecord } from "../../scene/schema.js";
import { CorrectionKeeper } from "../../session/correction-keeper.js";
import { showPlayground } from "../../session/route.js";

/** A kind of file that is not for the player. `open` throws what should follow the file's name. */
interface Opener {
  takes(file: File): boolean;
  open(file: File, context: Playground): Promise<void>;
}

const loadCompare = () => import("../../features/compare/open-files.js");

/** Listening tests and their results say what they are. */
const isOfListeningTest = (text: string): boolean =>
  /"format"\s*:\s*"sweetspot-(test|result)"|session[ _]test[ _]id/i.test(text);

/** Another program's file says nothing of the room or the head, so those stay. */
async function openDecoder(name: string, text: string, { store }: Playground): Promise<void> {
  const { scene, warnings } = await importScene(text, (each) => workers.design.call("check", each));
  store.endVisit();
  const { room, hrtf } = store.session.scene;
  store.update({ scene: { ...scene, room, hrtf } });
  showPlayground();
  const what = "matrix" in scene.decoder ? "speakers and the decoder" : "speakers";
  store.notices.add({ level: "info", message: `Imported the ${what} in ${name}.` });
  if (warnings[0])
    store.notices.add({ level: "warning", message: `${name}: ${warnings.join("; ")}.` });
}

async function openHandIn(text: string): Promise<void> {
  const [{ parseHandIn }, { pile, CLASS_HASH }] = await Promise.all([
    import("../../features/learn/homework/hand-in.js"),
    import("../../features/learn/homework/class-table.js"),
  ]);
  pile.add(parseHandIn(parseJsonText(text)));
  location.hash = CLASS_HASH;
}

const OPENERS: Opener[] = [
  {
    takes: ({ name }) => /\.answers$/i.test(name),
    open: async (file) => openHandIn(await readText(file)),
  },
  {
    takes: ({ name }) => /\.ambdec$/i.test(name),
    open: async (file, context) => openDecoder(file.name, await readText(file), context),
  },
  {
    takes: ({ name }) => /\.([ct]sv|xls[xmb]?|ods|numbers)$/i.test(name),
    open: async (file, { store }) => (await loadCompare()).openTable(store, file),
  },
  {
    takes: ({ name }) => /\.zip$/i.test(name),
    open: async (file, { store }) => (await loadCompare()).openBundle(store, file),
  },
  {
    takes: ({ name }) => /\.(jsonc?|txt|ya?ml|xml)$/i.test(name),
    async open(file, context) {
      const { store } = context;
      const text = await readText(file);
      if (isOfListeningTest(text)) return (await loadCompare()).openText(store, file.name, text);
      if (/"format"\s*:\s*"sweetspot-hand-in"/.test(text)) return openHandIn(text);
      if (isAutoEq(text)) {
        CorrectionKeeper.of(store).open(file.name, text);
        const message = `The headphones are corrected by ${file.name}.`;
        return store.notices.add({ level: "info", message });
      }
      if (isDecoderFile(text)) return openDecoder(file.name, text, context);
      const data = parseJsonText(text);
      if (isRecord(data) && "steps" in data) {
        const { hashForLessonData } = await import("../../features/learn/lesson/lesson-link.js");
        location.hash = await hashForLessonData(data);
        return;
      }
      const scene = parseScene(data);
      store.endVisit();
      store.update({ scene });
      showPlayground();
      store.notices.add({ level: "info", message: `Opened the scene in ${file.name}.` });
    },
  },
];

/** Opens whatever was dropped or picked. What no opener takes is audio, or a head. */
export async function openFiles(files: File[], context: Playground): Promise<void> {
  const forPlayer: File[] = [];
  for (const file of files) {
    const opener = OPENERS.find(({ takes }) => takes(file));
    if (!opener) forPlayer.push(file);
    // A refusal lasts until the file is opened again, perhaps mended.
    const key = `opening ${file.name}`;
    context.store.notices.withdraw(key);
    await opener?.open(file, context).catch((error: Error) => {
      context.store.notices.add({ level: "error", message: `${file.name}: ${error.message}`, key });
    });
  }
  if (forPlayer.length > 0) await context.player.openFiles(forPlayer);
}
