// `node --import eqnc/register` lets Node import equation files.
import nodeModule from "node:module";
import { load } from "./hooks.js";

// Node 20 lacks `registerHooks`, and later versions deprecate `register`.
const { registerHooks } = nodeModule as { registerHooks?: (hooks: { load: typeof load }) => void };
if (registerHooks) registerHooks({ load });
else nodeModule.register("./hooks.js", import.meta.url);
