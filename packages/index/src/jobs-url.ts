/** The module that workers load. From this folder, the path is right both in the sources and in the bundle. */
export const JOBS_URL: string = new URL("../dist/jobs.js", import.meta.url).href;
