// embed.html, for an iframe: one widget, with its attributes in the address's fragment.
import { SweetSpot } from "./element.js";
import "./index.js";

function mount(): void {
  const widget = document.createElement("sweet-spot");
  for (const [name, value] of new URLSearchParams(location.hash.slice(1))) {
    if (SweetSpot.observedAttributes.includes(name)) widget.setAttribute(name, value);
  }
  document.body.replaceChildren(widget);
}

mount();
addEventListener("hashchange", mount);
