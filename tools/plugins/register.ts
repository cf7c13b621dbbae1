// `node --import eqnc/register` lets Node import equation files.
import { register } from "node:module";

register("./hooks.js", import.meta.url);
