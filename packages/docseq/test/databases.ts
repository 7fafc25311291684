import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import mysql from "mysql2/promise";
import sqlite from "node-sqlite3-wasm";
import pg from "pg";

/** An empty database of a test's own. */
export interface TestDatabase {
  readonly address: string;
  run(sql: string): Promise<unknown>;
  drop(): Promise<void>;
}

export type Kind = "SQLite" | "PostgreSQL" | "MariaDB";

const SERVERS = { PostgreSQL: process.env.MILLRACE_POSTGRES, MariaDB: process.env.MILLRACE_MARIADB };

export function isMissing(kind: Kind): boolean {
  if (kind === "SQLite" || SERVERS[kind]) return false;
  if (process.env.MILLRACE_REQUIRE_DATABASES) throw new Error(`There is no ${kind} server to test on`);
  return true;
}

export function runSqlite(path: string, sql: string): void {
  const database = new sqlite.Database(path);
  database.exec(sql);
  database.close();
}

export async function createDatabase(kind: Kind): Promise<TestDatabase> {
  if (kind === "SQLite") {
    const folder = mkdtempSync(join(tmpdir(), "docseq-"));
    const address = join(folder, "test.db");
    return {
      address,
      run: async (sql) => runSqlite(address, sql),
      drop: async () => rmSync(folder, { recursive: true }),
    };
  }
  const runAt = async (uri: string, sql: string): Promise<unknown> => {
    if (kind === "MariaDB") {
      const connection = await mysql.createConnection({ uri, multipleStatements: true });
      return (await connection.query(sql).finally(() => connection.end()))[0];
    }
    const client = new pg.Client(uri);
    await client.connect();
    return (await client.query(sql).finally(() => client.end())).rows;
  };
  const server = SERVERS[kind] as string;
  const name = `test_${randomUUID().replaceAll("-", "")}`;
  const address = server.replace(/\w+$/, name);
  await runAt(server, `CREATE DATABASE ${name}`);
  return {
    address,
    run: (sql) => runAt(address, sql),
    drop: async () => void (await runAt(server, `DROP DATABASE ${name}`)),
  };
}
