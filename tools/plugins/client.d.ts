// Types a direct import of an equation file. `eqnc compile --emit types` gives the names in it too.

declare module "*.eqn" {
  const system: import("eqnc/runtime").System;
  export default system;
}

declare module "*.bch" {
  export { default } from "*.eqn";
}

declare module "*.mbx" {
  export { default } from "*.eqn";
}
