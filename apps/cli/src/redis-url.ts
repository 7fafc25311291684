/** `url`, with the environment's password if it has none. Other users of a machine can read a command line. */
export function withPassword(url: string): string {
  const password = process.env.MILLRACE_REDIS_PASSWORD;
  if (!password || !URL.canParse(url)) return url;
  const parsed = new URL(url);
  parsed.password ||= encodeURIComponent(password);
  return parsed.href;
}
