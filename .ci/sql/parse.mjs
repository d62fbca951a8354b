// Parses a JSON list of queries on standard input with the grammar of Spark or Trino, and prints each syntax error.
import { readFileSync } from "node:fs";
import { SparkSQL, TrinoSQL } from "dt-sql-parser";

// The grammar of Spark takes minutes over deep nesting, so each subquery is parsed alone and replaced by a small one.
function levelsOf(query) {
  const levels = [[]];
  const finished = [];
  for (const line of query.split("\n").map((line) => line.trim())) {
    if (line.startsWith(")")) {
      finished.push(levels.pop().join("\n"));
      levels.at(-1).push("SELECT 1");
    }
    levels.at(-1).push(line);
    if (line.endsWith("(")) {
      levels.push([]);
    }
  }
  return [...finished, ...levels.map((lines) => lines.join("\n"))];
}

const parser = new { Spark: SparkSQL, Trino: TrinoSQL }[process.argv[2]]();
for (const level of new Set(JSON.parse(readFileSync(0, "utf8")).flatMap(levelsOf))) {
  for (const error of parser.validate(level)) {
    console.log(`${error.message}: ${level.split("\n")[error.startLine - 1]}`);
  }
}
