import "../../../scene/catalogue-notes.js";
import { catalogue, type CatalogueEntry, type Parameter } from "../../../scene/catalogue.js";
import { layouts } from "../../../scene/layouts.js";
import type { Speaker } from "../../../scene/types.js";
import { choose } from "../shared/arguments.js";
import type { Command } from "../shared/command.js";
import { print, table } from "../shared/terminal.js";

const rounded = (value: number): number => Number(value.toPrecision(4));

function valuesOf(parameter: Parameter): string {
  if (parameter.kind === "switch") return `true or false, default ${parameter.default}`;
  if (parameter.kind === "speakers") return "a list of speakers' names";
  if (parameter.kind === "choice") {
    const ids = parameter.choices.map(({ id }) => id);
    return `${ids.join(" | ")}, default ${parameter.default}`;
  }
  const range = `${rounded(parameter.min)} to ${rounded(parameter.max)} ${parameter.unit}`
    .replace(" °", "°")
    .trim();
  if (parameter.kind === "numbers") return `a list of numbers, ${range}`;
  if (parameter.kind === "matrix") return `a matrix, ${range}`;
  return `${range}${parameter.zeroIsOff ? " or 0 for off" : ""}, default ${rounded(parameter.default)}`;
}

function describeEntry(entry: CatalogueEntry): string {
  const facts = [
    entry.summary,
    entry.advice,
    entry.source && `Source: ${entry.source}`,
    `Inputs: ${entry.inputs.join(", ")}`,
    entry.needs && `Speakers: ${entry.needs}`,
  ];
  const parameters = entry.parameters.map((parameter) => [
    parameter.id,
    parameter.symbol ? `${parameter.label} (${parameter.symbol})` : parameter.label,
    valuesOf(parameter),
  ]);
  return [
    `  ${entry.id}: ${entry.name}`,
    ...facts.flatMap((fact) => (fact ? `    ${fact}` : [])),
    ...(parameters.length > 0 ? ["    Parameters:", table(parameters, 6)] : []),
  ].join("\n");
}

function describeSpeaker({ name = "", azimuth, elevation, subwoofer }: Speaker): string {
  if (subwoofer) return name;
  return `${name} ${rounded(azimuth)}°${elevation ? `/${rounded(elevation)}°` : ""}`;
}

const presets = layouts.map((layout) => ({
  ...layout,
  speakers: layout.speakers(...(layout.shape ?? []).map((angle) => angle.default)),
}));

const PARTS = {
  decoders: {
    title: 'Decoders, for "decoder"',
    data: catalogue.decoders,
    text: () => catalogue.decoders.map(describeEntry).join("\n\n"),
  },
  via: {
    title: 'Encoders and channels, for "via"',
    data: catalogue.via,
    text: () => catalogue.via.map(describeEntry).join("\n\n"),
  },
  formats: {
    title: 'Formats, for "input", with their channels in file order',
    data: catalogue.formats,
    text: () =>
      table(
        catalogue.formats.map(({ id, name, channels }) => [
          id,
          name,
          channels.map((channel) => channel.name).join(" "),
        ]),
      ),
  },
  layouts: {
    title: 'Layout presets, for "speakers": azimuth, and /elevation if any',
    data: presets,
    text: () =>
      table(
        presets.map(({ id, name, speakers }) => [
          id,
          name,
          speakers.map(describeSpeaker).join(", "),
        ]),
      ),
  },
  rooms: {
    title: 'Rooms, for "room"',
    data: catalogue.rooms,
    text: () =>
      table(
        catalogue.rooms.map(({ id, length, width, height, decay }) => [
          id,
          `${length} × ${width} × ${height} m`,
          `decay ${decay} s`,
        ]),
      ),
  },
};

const PART_NAMES = Object.keys(PARTS) as (keyof typeof PARTS)[];

export const list: Command = {
  name: "list",
  summary: "List the decoders, their parameters, formats, layouts and rooms",
  operands: ["[PART]"],
  options: { json: { help: `Print JSON, with a key for each PART: ${PART_NAMES.join(", ")}` } },
  run({ operands: [part], options }) {
    const names = part === undefined ? PART_NAMES : [choose("part", part, PART_NAMES)];
    if (options.has("json")) {
      const data = Object.fromEntries(names.map((name) => [name, PARTS[name].data]));
      print(JSON.stringify(data, null, 2));
    } else {
      print(names.map((name) => `${PARTS[name].title}\n\n${PARTS[name].text()}`).join("\n\n"));
    }
  },
};
