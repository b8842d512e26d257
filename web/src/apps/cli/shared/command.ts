export interface Option {
  /** What follows it, such as "HZ". A switch has none. */
  value?: string;
  help: string;
}

export interface Arguments {
  /** As many as the command's `operands` allow. */
  operands: string[];
  /** Those that were given, by name. A switch's value is empty. */
  options: Map<string, string>;
  /** Every value of each option, for those that may be given more than once. */
  lists: Map<string, string[]>;
}

export interface Command {
  name: string;
  /** One line, for the help. */
  summary: string;
  /** As the help shows them: "SCENE" is required, "[PART]" optional, "FILE…" one or more. */
  operands: string[];
  /** By name, without the dashes. */
  options: Record<string, Option>;
  run(args: Arguments): Promise<void> | void;
}
