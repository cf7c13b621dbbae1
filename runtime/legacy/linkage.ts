// What generated modules import. These names are not for people, and each stays for as long as a released format uses it.
export {
  abs as $abs,
  div as $div,
  max as $max,
  min as $min,
  mul as $mul,
  pown as $pown,
  sqr as $sqr,
  sqrt as $sqrt,
} from "../arithmetic/intervals.js";
export {
  acos as $acos,
  asin as $asin,
  atan as $atan,
  atan2 as $atan2,
  cos as $cos,
  cosh as $cosh,
  exp as $exp,
  log as $log,
  pow as $pow,
  sin as $sin,
  sinh as $sinh,
  tan as $tan,
  tanh as $tanh,
} from "../operations/elementary/index.js";
export {
  acosSlope as $acosSlope,
  asinSlope as $asinSlope,
  atanSlope as $atanSlope,
  atan2XSlope as $atan2XSlope,
  atan2YSlope as $atan2YSlope,
  cosSlope as $cosSlope,
  coshSlope as $coshSlope,
  expSlope as $expSlope,
  logSlope as $logSlope,
  powBaseSlope as $powBaseSlope,
  powExponentSlope as $powExponentSlope,
  pownSlope as $pownSlope,
  rampSlope as $rampSlope,
  sinSlope as $sinSlope,
  sinhSlope as $sinhSlope,
  sqrtSlope as $sqrtSlope,
  tanSlope as $tanSlope,
  tanhSlope as $tanhSlope,
  mix as $mix,
  step as $step,
} from "../operations/elementary/slopes/index.js";
export { domain as $domain, steep as $steep } from "../operations/domain.js";
export { linkSystem as $system } from "../backends/link.js";
export { approximateSums as $approximateSums, sums as $sums } from "../backends/long-sums.js";
export { nearly as $nearly } from "../backends/nearly.js";
export { solveByStructure as $solveByStructure } from "../strategy/complementarity/structure.js";
