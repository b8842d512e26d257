import { Player } from "../player/player.js";
import { whyOutdated } from "../player/support.js";
import { Address } from "./address.js";
import { App } from "./app.js";

void Address.open().then((address) => {
  const { store } = address;
  const outdated = whyOutdated();
  if (outdated) store.notify({ level: "warning", message: outdated });
  document.getElementById("late")?.remove();
  document.body.append(
    Object.assign(new App(), {
      store,
      address,
      player: new Player(store, { loadSofaReader: () => import("../files/sofa.js") }),
    }),
  );
});
