import { check } from "./check";
import type { Command } from "./command";
import { link, run } from "./configs";
import { list } from "./list";
import { mark } from "./mark";
import { plot } from "./plot";
import { reproduce } from "./reproduce";

/** By name. Without one, `stepscope` serves the app. */
export const COMMANDS = new Map<string, Command>(
  Object.entries({ check, run, plot, link, list, reproduce, mark }),
);
