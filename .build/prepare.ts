// npm runs this on each `npx eqnc` in a checkout, as well as on installing and packing.
import { isFresh } from "./stamp.js";

if (!isFresh()) await import("./build.js");
