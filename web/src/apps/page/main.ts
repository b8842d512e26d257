import { whyOutdated } from "../../audio/support.js";
import "../../scene/catalogue-notes.js";
import { CorrectionKeeper } from "../../session/correction-keeper.js";
import { Address } from "./address.js";
import { App } from "./app.js";

void Address.open().then((address) => {
  const { store } = address;
  CorrectionKeeper.of(store);
  const outdated = whyOutdated();
  if (outdated) store.notices.add({ level: "warning", message: outdated });
  document.getElementById("late")?.remove();
  document.body.append(new App(address));
});
