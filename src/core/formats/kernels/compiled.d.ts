/** The code in kernels/, which scripts/build-kernels.js compiles into compiled.js. */
export const WASM_BASE64: string;
