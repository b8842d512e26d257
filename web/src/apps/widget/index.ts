// The widget's script. Its public names are in widget/types.ts.
import { SweetSpot } from "./element.js";

// A page may load the script twice.
if (!customElements.get("sweet-spot")) {
  customElements.define("sweet-spot", SweetSpot);
}
