// One seeded trial of an operation, of its slope and of its reverse against MPFR. Each returns its complaint, if any.
import { Draw, ulpsBetween } from "../oracle/doubles.js";
import { type MpfrFunction, exactQuotient, exactValue, meets } from "../oracle/mpfr.js";
import { BINARY, UNARY, hasInverse, narrow, run, slopeName } from "../oracle/operations.js";

export const OPERATIONS = [...UNARY, ...BINARY, "pown"];

interface Case {
  name: string;
  draw: Draw;
  point: number[];
  box: number[][];
  /** The exponent of pown. */
  n?: number;
}

function drawCase(name: string, draw: Draw): Case {
  const point = BINARY.includes(name) ? [draw.double(), draw.double()] : [draw.double()];
  if (draw.unit() < 0.9) {
    if (/^(log|log2|log10|sqrt|pow)$/.test(name)) point[0] = Math.abs(point[0]);
    if (/^(asin|acos|atanh)$/.test(name) && Math.abs(point[0]) > 1) point[0] = 1 / point[0];
    if (name === "acosh") point[0] = Math.abs(point[0]) + (Math.abs(point[0]) < 1 ? 1 : 0);
    if (name === "log1p" && point[0] < -1) point[0] = 1 / point[0];
    if (name.startsWith("erf") && Math.abs(point[0]) > 30 && draw.unit() < 0.8) point[0] %= 30;
  }
  // Aim the power at the whole range of the doubles, where the logarithm's error counts most.
  const exponent = (1500 * draw.unit() - 750) / Math.log(Math.abs(point[0]));
  if (name === "pow" && draw.unit() < 0.3 && Number.isFinite(exponent)) point[1] = exponent;
  const large = Number.isSafeInteger(Math.round(exponent)) ? Math.round(exponent) : Number.MAX_SAFE_INTEGER;
  const n =
    name === "pown" ? draw.pick([2, 3, draw.integer(-6, 8), draw.integer(-40, 40), large]) + 0 : undefined;
  return { name, draw, point, box: point.map((x) => draw.around(x)), n };
}

function oracleCall({ name, n }: Case, point: number[]): [MpfrFunction, number[]] | null {
  if (name === "pown") return ["pow", [point[0], n!]];
  return name === "pow" && !(point[0] > 0 || (point[0] === 0 && point[1] > 0)) ? null : [name, point];
}

function value(trial: Case, point: number[]) {
  const call = oracleCall(trial, point);
  return call && exactValue(call[0], ...call[1]);
}

function isInterval([lower, upper]: number[]) {
  return lower <= upper && lower < Infinity && upper > -Infinity;
}

/** Also returns how far the bounds at a point lie from the narrowest ones. */
function tryValue(trial: Case): { complaint?: string; ulps: number } {
  const { name, draw, point, box, n } = trial;
  const exact = value(trial, point);
  const thin = run(
    name,
    point.map((x) => [x, x]),
    n,
  );
  if (thin.returned !== (exact !== null)) return { complaint: "wrong domain at the point", ulps: 0 };
  if (!meets(thin.result, exact)) return { complaint: `point gives ${thin.result}, not ${exact}`, ulps: 0 };
  if (exact && (exact[0] >= 0 ? thin.result[0] < 0 : exact[1] <= 0 && thin.result[1] > 0)) {
    return { complaint: `point gives ${thin.result}, which loses the sign`, ulps: 0 };
  }
  const ulps = exact ? Math.max(...exact.map((bound, i) => ulpsBetween(bound, thin.result[i]))) : 0;
  const wide = run(name, box, n, draw.pick([undefined, 0, box.length - 1]));
  const other = box.map((side) => draw.inside(side));
  for (const demand of [exact, value(trial, other)]) {
    if (demand === null ? wide.returned : !meets(wide.result, demand) || !isInterval(wide.result)) {
      return {
        complaint: `box gives ${wide.result} (${wide.returned}), against ${demand}; tried ${other}`,
        ulps,
      };
    }
  }
  return { ulps };
}

function trySlope(trial: Case): string | undefined {
  const { name, draw, point, box, n } = trial;
  const moving = draw.integer(0, point.length - 1);
  const slope = slopeName(name, moving);
  if (!slope) return;
  const centre = draw.unit() < 0.75 ? draw.inside(box[moving]) : draw.double();
  const z = draw.unit() < 0.6 ? [centre, centre] : draw.around(centre);
  const operands = [box[moving], z, ...box.filter((_, i) => i !== moving)];
  const { result } = run(slope, operands, n, draw.pick([undefined, 0, 1, operands.length - 1]));
  for (const y of [point[moving], draw.inside(box[moving])]) {
    const c = draw.inside(z);
    const [first, second] = [y, c].map((t) => oracleCall(trial, point.with(moving, t)));
    const demand = first && second && exactQuotient(first[0], first[1], second[1]);
    if (demand && !(meets(result, demand) && isInterval(result))) {
      return `${slope} about ${z} gives ${result}, against ${demand} between ${y} and ${c}`;
    }
  }
}

function tryReverse(trial: Case): string | undefined {
  const { name, draw, point, box, n } = trial;
  const exact = value(trial, point);
  if (!exact || !hasInverse(name)) return;
  const y = exact.map((bound, i) =>
    Number.isFinite(bound) && draw.unit() < 0.5 ? draw.around(bound)[i] : bound,
  );
  const left = narrow(name, y, box, n);
  const kept = left?.every(
    ([lower, upper], i) => box[i][0] <= lower && lower <= point[i] && point[i] <= upper && upper <= box[i][1],
  );
  if (!kept) return `reverse of ${y} gives ${left?.join("; ")}`;
}

export function huntOperation(name: string, count: number, seed: number) {
  const draw = new Draw(seed + 1000 * OPERATIONS.indexOf(name));
  const complaints: string[] = [];
  let worstUlps = 0;
  for (let i = 0; i < count && complaints.length < 5; i++) {
    const trial = drawCase(name, draw);
    const { complaint, ulps } = tryValue(trial);
    worstUlps = Math.max(worstUlps, ulps);
    for (const text of [complaint, trySlope(trial), tryReverse(trial)]) {
      if (text)
        complaints.push(`${name} ${trial.n ?? ""} at ${trial.point} in ${trial.box.join("; ")}: ${text}`);
    }
  }
  return { complaints, worstUlps };
}
