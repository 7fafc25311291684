const OPTION =
  /\bthe (encoding|format|separator|delimiter|quote|header|records|decimal|dateOrder|asWritten|hidden|sql|table|id|analyzer) option\b/g;

/** The packages' messages name its options, which here are flags. */
export function withFlags(message: string): string {
  return message
    .replaceAll("the shardToken option", "MILLRACE_SHARD_TOKEN")
    .replace(OPTION, (_, name: string) => `--${name.replace(/[A-Z]/, (letter) => `-${letter.toLowerCase()}`)}`);
}
