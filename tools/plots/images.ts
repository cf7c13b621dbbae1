// Two unknowns: the box, its images, and the curves on which each equation holds.
import * as Plot from "@observablehq/plot";
import { boundedPart } from "../../runtime/questions/compare/region.js";
import type { Comparison } from "../../runtime/questions/compare/types.js";
import { pack, unpack } from "../../runtime/arithmetic/packed.js";
import type { System } from "../../runtime/backends/system.js";
import type { Box } from "../../runtime/types.js";
import { ENCLOSURES, OPERATORS } from "./labels.js";
import { COLOURS, DASHES, type Figure, type Key, padded, tickFormat } from "./figure.js";

const CELLS = 56;
/** An image is followed for this many box widths beyond the box. */
const FARTHEST = 1.5;

type Point = [x: number, y: number];

/** Marching squares: a segment for each cell in which a row changes sign and is continuous, with gaps between. */
function zeroCurves(system: System, [[left, right], [bottom, top]]: Box): Point[] {
  const { rows } = system.pattern;
  const steps = Array.from({ length: CELLS + 1 }, (_, k) => k / CELLS);
  const grid = steps.map((s) =>
    steps.map((t) => {
      const point = Float64Array.of(left + s * (right - left), bottom + t * (top - bottom));
      const value = new Float64Array(rows);
      system.approximate(point, value);
      return { point, value };
    }),
  );
  const range = new Float64Array(2 * rows);
  const path: Point[] = [];
  for (let i = 0; i < CELLS; i++) {
    for (let j = 0; j < CELLS; j++) {
      const corners = [grid[i][j], grid[i + 1][j], grid[i + 1][j + 1], grid[i][j + 1]];
      const [[x1, y1], , [x2, y2]] = corners.map(({ point }) => point);
      if (!system.value(Float64Array.of(x1, x2, y1, y2), range)) continue;
      for (let row = 0; row < rows; row++) {
        const crossings = corners.flatMap((from, k): Point[] => {
          const to = corners[(k + 1) % 4];
          if (from.value[row] > 0 === to.value[row] > 0) return [];
          const share = from.value[row] / (from.value[row] - to.value[row]);
          return [
            [0, 1].map((axis) => from.point[axis] + share * (to.point[axis] - from.point[axis])) as Point,
          ];
        });
        for (let k = 0; k < crossings.length; k += 2) path.push(crossings[k], crossings[k + 1], [NaN, NaN]);
      }
    }
  }
  return path;
}

/** One figure for each operator that has an image, or else one of the box alone. */
export function imageFigures(comparison: Comparison, system: System): Figure[] {
  const { variables, centre, tests } = comparison;
  if (variables.length !== 2) return [];
  const box = unpack(boundedPart(pack(comparison.box), Float64Array.from(centre)));
  if (box.some(([lower, upper]) => !(upper - lower < 1e300))) return [];
  const steps = OPERATORS.map(([name, label]) => ({
    title: `The box and its images under ${label}`,
    images: ENCLOSURES.map((enclosure) => tests?.[enclosure][name].image ?? null),
  })).filter(({ images }) => images.some(Boolean));

  const view = box.map(([lower, upper], i) => {
    const [least, greatest] = padded(lower, upper, FARTHEST);
    const bounds = steps
      .flatMap(({ images }) => images.flatMap((image) => image?.[i] ?? []))
      .map((bound) => Math.max(least, Math.min(greatest, bound)));
    return padded(Math.min(lower, centre[i], ...bounds), Math.max(upper, centre[i], ...bounds));
  });
  const curves = zeroCurves(system, view);
  const rectangle = (sides: Box, style: Plot.RectOptions): Plot.Markish => {
    const [[x1, x2], [y1, y2]] = sides.map((side, i) => {
      const [least, greatest] = padded(view[i][0], view[i][1]);
      return side.map((bound) => Math.max(least, Math.min(greatest, bound)));
    });
    return Plot.rect([0], { x1, x2, y1, y2, strokeWidth: 1.5, ...style });
  };

  return (steps.length ? steps : [{ title: "The box", images: [] }]).map(({ title, images }) => {
    const drawn = ENCLOSURES.flatMap((enclosure, k) => (images[k] ? [{ enclosure, image: images[k] }] : []));
    return {
      title,
      caption: drawn.length
        ? "An image holds every zero in the box. One inside the box proves a zero; one clear of it, that there is none."
        : "No operator has an image of this box.",
      keys: [
        ["box", "ink", "line"],
        ...drawn.map(({ enclosure }): Key => [enclosure, enclosure, "area"]),
        ["where an equation holds", "other", "line"],
      ],
      plot: {
        clip: true,
        x: { domain: view[0], label: variables[0], ticks: 5, tickFormat },
        y: { domain: view[1], label: variables[1], ticks: 6, tickFormat },
        marks: [
          Plot.line(curves, { stroke: COLOURS.other, strokeWidth: 1.2 }),
          drawn.map(({ enclosure, image }) =>
            rectangle(image, {
              fill: COLOURS[enclosure],
              fillOpacity: enclosure === "slope" ? 0.3 : 0.13,
              stroke: COLOURS[enclosure],
              strokeDasharray: enclosure === "derivative" ? DASHES : undefined,
            }),
          ),
          rectangle(comparison.box, { fill: "none", stroke: COLOURS.ink }),
          Plot.dot([centre], { fill: COLOURS.ink, r: 3 }),
        ],
      },
    };
  });
}
