// The same check, on the folder that this name stands for.
import "./minibex-compiles.js";
