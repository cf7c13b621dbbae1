import { MINIMIZE } from "../../runtime/questions/minimize/question.js";
import { PAVE } from "../../runtime/questions/pave/question.js";
import { SOLVE } from "../../runtime/questions/solve/question.js";
import { SWEEP } from "../../runtime/questions/sweep/question.js";
import type { Question } from "../../runtime/search/question.js";

/** What a worker can be asked. It is told a question's name. */
export const QUESTIONS: readonly Question[] = [SOLVE, PAVE, MINIMIZE, SWEEP];
