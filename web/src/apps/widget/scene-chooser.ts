import type { FullScene } from "../../scene/types.js";
import { Store } from "../../session/store.js";
import { DEFAULT_SOURCE } from "../../sources/source-choice.js";
import { same } from "../../util/same.js";
import { type Choice, choiceNamed, type Content } from "./setup.js";

/** Keeps a store at one of its content's choices, with whatever the reader has moved. */
export class SceneChooser {
  readonly store: Store;
  choice: Choice;

  constructor(public content: Content) {
    this.choice = choiceNamed(content);
    this.store = new Store({ scene: this.choice.scene, source: DEFAULT_SOURCE });
  }

  get isMoved(): boolean {
    const { scene, source } = this.store.session;
    const { audio } = this.content;
    return !same(scene, this.choice.scene) || (typeof audio !== "string" && !same(source, audio));
  }

  holds(content: Content): boolean {
    return same(content, this.content);
  }

  load(content: Content, choice: Choice): void {
    this.content = content;
    this.choice = choice;
    this.reset();
    for (const notice of this.store.notices.all) this.store.notices.dismiss(notice);
    this.store.update({ loop: content.loop });
  }

  /** A file becomes the source only once it has been downloaded, and has nothing to move. */
  reset(): void {
    const { audio } = this.content;
    const { source } = this.store.session;
    const awaited = source.kind === "file" ? source : DEFAULT_SOURCE;
    this.store.update({
      scene: this.choice.scene,
      source: typeof audio === "string" ? awaited : audio,
    });
  }

  select(choice: Choice): void {
    const scene = this.sceneOf(choice);
    this.choice = choice;
    this.store.update({ scene });
  }

  /** What a switch would play. Between whole scenes, only a seat that was moved carries over. */
  sceneOf({ id, scene }: Choice, present = this.store.session.scene): FullScene {
    if (id === this.choice.id) return present;
    if (!this.content.areScenes) return { ...present, decoder: scene.decoder };
    const { listener } = present;
    return same(listener, this.choice.scene.listener) ? scene : { ...scene, listener };
  }
}
