/**
 * The module that workers load. From this folder, the path is right both in the sources and in the build.
 * In an app's bundle there is no such file, and `import.meta` may be empty.
 */
export const JOBS_URL: URL = new URL("../dist/millrace-jobs.js", import.meta.url ?? "file:///");
