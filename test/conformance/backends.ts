// Every way to run a program. Each test of this folder runs against all of them.
import { FUSED, SINGLE } from "../../compiler/emit/schedule.js";
import { link } from "../../compiler/link.js";
import { translate } from "../../compiler/translate.js";
import { interpret } from "../../runtime/backends/interpreter.js";
import { ProgramGraph } from "../../runtime/program/graph.js";
import { validateProgram } from "../../runtime/program/validate.js";
import { $enablePairs } from "eqnc/runtime";

/** As a worker gets it. */
const carried = (program) => validateProgram(JSON.parse(JSON.stringify(program)));

export const BACKENDS = [
  { name: "fused kernels", run: (program) => link(program, FUSED) },
  { name: "a kernel for each operation", run: (program) => link(program, SINGLE) },
  {
    name: "the interpreter",
    run(program) {
      $enablePairs();
      return interpret(new ProgramGraph(carried(program)));
    },
  },
].map(({ name, run }, index) => ({
  name,
  index,
  run,
  load: (text: string, options = {}) => run(translate(text, options).program),
}));
