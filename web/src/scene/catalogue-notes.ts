// Importing this fills in the catalogue's `source`, `advice` and `help`, which are empty without it.
// Every app does so but the widget, which shows none of them and has to stay light.
import { notes } from "../generated/notes.js";
import { catalogue } from "./catalogue.js";

[...catalogue.decoders, ...catalogue.via].forEach((entry, index) =>
  [entry, ...entry.parameters].forEach((holder, place) =>
    Object.assign(holder, notes[index]?.[place]),
  ),
);
