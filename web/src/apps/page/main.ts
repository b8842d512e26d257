import { whyOutdated } from "../../audio/support.js";
import "../../scene/catalogue-notes.js";
import { CorrectionKeeper } from "../../session/correction-keeper.js";
import { Address } from "./address.js";
import { App } from "./app.js";

/** Long enough for the first sound to have had the connection to itself. */
const OFFLINE_DELAY_MS = 4000;

// Where a browser refuses, as in some private windows, the page works only with a connection.
if (import.meta.env.PROD) {
  setTimeout(
    () => void navigator.serviceWorker?.register("offline.js").catch(() => undefined),
    OFFLINE_DELAY_MS,
  );
}

void Address.open().then((address) => {
  const { store } = address;
  CorrectionKeeper.of(store);
  const outdated = whyOutdated();
  if (outdated) store.notices.add({ level: "warning", message: outdated });
  document.getElementById("late")?.remove();
  document.body.append(new App(address));
});
