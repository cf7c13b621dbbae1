import { expect, it } from "vitest";
import { root } from "../command.js";
import released from "./released.json" with { type: "json" };
import { surfaceOf } from "./surface.js";

it("has every export, member, option, command, flag and JSON field that was released", async () => {
  const today = await surfaceOf(root);
  const lost = Object.entries(released).flatMap(([heading, names]) =>
    names.filter((name) => !today[heading]?.includes(name)).map((name) => `${heading}: ${name}`),
  );
  expect(lost).toEqual([]);
});
