import eqnc from "eqnc/vite";
import { defineConfig } from "vite";

export default defineConfig({ plugins: [eqnc()] });
