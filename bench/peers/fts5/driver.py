"""The SQLite FTS5 driver. The protocol is in bench/README.md."""

import json
import os
import re
import sqlite3
import sys
import time

CLAUSE = re.compile(r'([+-]?)("[^"]*"|\S+)')
BUFFER_BYTES = 64 << 20
COUNT = "select count(*) from texts where texts match ?"
# Ordering by rank sorts every match; ordering by bm25() keeps only ten, and is faster.
TOP_10 = "select rowid from texts where texts match ? order by bm25(texts) limit 10"


def version() -> None:
    # Fails here, before any work, where SQLite was compiled without FTS5.
    sqlite3.connect(":memory:").execute("create virtual table probe using fts5(text)")
    print(f"SQLite {sqlite3.sqlite_version}, Python {sys.version.split()[0]}")


def index(corpus: str, folder: str, _threads: str) -> None:
    os.makedirs(folder, exist_ok=True)
    db = sqlite3.connect(f"{folder}/index.db")
    db.execute("pragma journal_mode=off")
    db.execute("create table ids(id text)")
    db.execute("create virtual table texts using fts5(text, content='', tokenize=ascii)")
    db.execute("insert into texts(texts, rank) values ('hashsize', ?)", (BUFFER_BYTES,))
    with open(corpus, encoding="utf-8") as lines:
        for record in map(json.loads, lines):
            row = db.execute("insert into ids values (?)", (record["id"],)).lastrowid
            db.execute("insert into texts(rowid, text) values (?, ?)", (row, record["text"]))
    db.execute("create index by_id on ids(id)")
    db.commit()

    start = time.perf_counter()
    db.execute("insert into texts(texts) values ('optimize')")
    db.commit()
    db.execute("vacuum")
    print(time.perf_counter() - start)


def translate(text: str, ranked: bool) -> str:
    clauses = [(sign, '"%s"' % words.strip('"')) for sign, words in CLAUSE.findall(text)]
    must, should, must_not = ([words for sign, words in clauses if sign == wanted] for wanted in ("+", "", "-"))
    if must and should and ranked:
        # FTS5 has no optional clause. In a union with a required one, words are scored but filter nothing.
        must.append("(%s)" % " OR ".join([must[0], *should]))
    return " NOT ".join(["(%s)" % (" AND ".join(must) or " OR ".join(should)), *must_not])


def query(folder: str, file: str, mode: str, seconds: str) -> None:
    db = sqlite3.connect(f"{folder}/index.db")
    db.execute("pragma mmap_size=2000000000")
    db.execute("pragma locking_mode=exclusive")
    ranked = mode != "count"
    with open(file, encoding="utf-8") as lines:
        queries = [translate(line, ranked) for line in lines]
    hits = [0] * len(queries)
    rounds: list[list[int]] = []
    end = time.monotonic() + float(seconds)
    while not rounds or time.monotonic() < end:
        nanos = []
        for i, text in enumerate(queries):
            start = time.perf_counter_ns()
            rows = db.execute(TOP_10 if ranked else COUNT, (text,)).fetchall()
            nanos.append(time.perf_counter_ns() - start)
            hits[i] = len(rows) if ranked else rows[0][0]
        rounds.append(nanos)
    print(json.dumps({"hits": hits, "rounds": rounds}))


{"version": version, "index": index, "query": query}[sys.argv[1]](*sys.argv[2:])
