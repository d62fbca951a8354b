// Runs the statements on standard input in a DuckDB in memory.
import { readFileSync } from "node:fs";
import { DuckDBInstance } from "@duckdb/node-api";

const database = await DuckDBInstance.create(":memory:", { autoinstall_known_extensions: "false" });
const connection = await database.connect();
await connection.run(readFileSync(0, "utf8"));
