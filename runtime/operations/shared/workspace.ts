// All the scratch space of the operations. Doubles cross calls here, since V8 would box them as arguments. Nothing is
// kept from one call of an operation to the next, and a part is used only by code that its users do not call.

/** The interval that the last point enclosure gave. */
export const image = /* @__PURE__ */ new Float64Array(2);
/** The arguments of a point enclosure that takes two. */
export const operands = /* @__PURE__ */ new Float64Array(2);
/** The points at which a range is about to be enclosed. */
export const ends = /* @__PURE__ */ new Float64Array(2);

/** What the series of the exponential functions leave. */
export const parts = /* @__PURE__ */ new Float64Array(2);
export const hyperbolic = /* @__PURE__ */ new Float64Array(3);
/** For reading a double's exponent. */
export const bits = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));
/** The reduction by π/2: its remainder, the digits of |x|, and those of |x|·2/π from the units down. */
export const remainder = /* @__PURE__ */ new Float64Array(1);
export const digits = /* @__PURE__ */ new Float64Array(4);
export const turns = /* @__PURE__ */ new Float64Array(8);

/** The intervals of the difference quotients in hand, as layout.ts names them, and how far a derivative has filled it. */
export const work = /* @__PURE__ */ new Float64Array(160);
export const filled = /* @__PURE__ */ new Int32Array(1);

/** The intervals of one operation's own inverse or quotients, and those of the helpers in preimages.ts. */
export const terms = /* @__PURE__ */ new Float64Array(12);
export const pieces = /* @__PURE__ */ new Float64Array(8);

/** The result and the arguments of an approximation. */
export const sample = /* @__PURE__ */ new Float64Array(8);
