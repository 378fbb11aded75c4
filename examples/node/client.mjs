// Sends the words of standard input as they come, and prints each cleaned segment. Usage: node client.mjs [HOST:PORT]
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { fileURLToPath } from "node:url";
import grpc from "@grpc/grpc-js";
import loader from "@grpc/proto-loader";

const proto = fileURLToPath(new URL("../../protos/streamingparser/v1/parser.proto", import.meta.url));
const { ParserService } = grpc.loadPackageDefinition(loader.loadSync(proto, { defaults: true, longs: Number, enums: String })).streamingparser.v1;
const client = new ParserService(process.argv[2] ?? "localhost:50051", grpc.credentials.createInsecure());
const metadata = new grpc.Metadata();
if (process.env.STREAMINGPARSER_API_KEY) metadata.set("authorization", `Bearer ${process.env.STREAMINGPARSER_API_KEY}`);

async function* requests() {
  for await (const line of createInterface({ input: process.stdin })) {
    const words = (line.match(/\S+/g) ?? []).map((text) => ({ text }));
    yield { finalWords: { words }, endOfTurn: words.length === 0 };
  }
}

const call = client.parse(metadata);
Readable.from(requests()).pipe(call);

// The text is empty for a segment of nothing but fillers.
call.on("data", ({ segment }) => segment?.text && console.log(segment.text));
call.on("error", (error) => {
  console.error(`${grpc.status[error.code]}: ${error.details}`);
  process.exitCode = 1;
  process.stdin.destroy();
});
