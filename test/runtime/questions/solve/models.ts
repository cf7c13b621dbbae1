/** Between them, these reach every part of a search's state, and every rule that it calls. */
export const MODELS = {
  "simple zeros": "var x, y, z in [-4, 4]; sin(x*y) = z/3; x^2 + y^2 + z^2 = 9; x*z = cos(y); x + y <= 3",
  "a curve of zeros": "var x, y in [-1, 1]; x*y = 0; x*y = 0",
  "multiple zeros": "var x, y in [-3, 3]; (x^2 - 2)^2*(x - 1) = 0; y^3 - 3*y^2 + 3*y = 1",
  "many clusters": "var x in [0, 120]; sin(x)^2 = 0",
  "wide parameters": "param a in [-1, 1]; var x, y in [-5, 5]; x^2 + y^2 = 1; y = a + 1",
  "endless ranges": "var x; exp(2*x) - 3*exp(x) + 2 = 0",
  "far cones": "var x, y; x^3 - 3*x*y^2 = 1; 3*x^2*y = y^3",
  "a sparse system": `var x[0..61] in [-100, 100]; x[0] = 0; x[61] = 0
    for i in 1..60 { (3 - 2*x[i])*x[i] - x[i-1] - 2*x[i+1] + 1 = 0 }`,
};
