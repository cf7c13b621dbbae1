// The check of IBEX's own benchmarks, on RealPaver's.
import "./minibex-solve.js";
