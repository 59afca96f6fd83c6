/** A folder of real files by other authors. Tests that need it are skipped without it. */
export const corpus = process.env.PACKWRIGHT_CORPUS;
