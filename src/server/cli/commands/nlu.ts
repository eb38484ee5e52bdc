import { Code, ConnectError, createClient, type Transport } from "@connectrpc/connect";
import { createGrpcTransport } from "@connectrpc/connect-node";
import { type Command, Option } from "commander";
import { RivaLanguageUnderstanding } from "../../../gen/riva/proto/riva_nlp_pb.ts";
import { type Outcome, readSuiteFile, type SuiteCase } from "../../../text/domains/suite.ts";
import { differences, intentRequest, outcomeOf } from "../../../text/domains/verdict.ts";
import { readRows } from "../../domains/domain-folder.ts";
import { type DomainFlags, domainsFlag, loadDomains } from "../../domains/load-domains.ts";
import { CommandError, EXIT_CODES } from "../command-error.ts";
import { addEngineFlags } from "../engine-flags.ts";
import { grpcAddress } from "../flag-values.ts";
import { localServices } from "../local-services.ts";

/** Long enough for a server that fetches its model on the first call. */
const CALL_TIMEOUT_MS = 5 * 60_000;

interface TestFlags extends DomainFlags {
  readonly domain?: string;
  readonly server?: string;
  readonly token?: string;
  readonly json?: boolean;
}

interface Result {
  readonly expected: SuiteCase;
  readonly actual: Outcome;
  readonly differences: readonly string[];
}

export function define(command: Command): void {
  const test = command
    .command("test")
    .description("Run regression suites, and exit with 1 if a sentence fails")
    .argument(
      "<files...>",
      "suites from the playground, or labelled sentences in a domain's format",
    )
    .addOption(domainsFlag())
    .option("--domain <name>", "for sentences that name none (default: the detector chooses)")
    .addOption(
      new Option("--server <address>", "ask this Riva server's gRPC port, in place of local models")
        .argParser(grpcAddress)
        .conflicts("domains"),
    )
    .option("--token <token>", "the bearer token of that server")
    .option("--json", "print every result as JSON");
  addEngineFlags(test).action(runSuites);
}

const warn = (message: string) => void process.stderr.write(`rivulet: ${message}\n`);

async function runSuites(paths: string[], flags: TestFlags): Promise<void> {
  let cases: SuiteCase[] = [];
  for (const path of paths) {
    const rows = await readRows(path, warn, (bytes) => {
      const suite = readSuiteFile(path, bytes, flags.domain ?? "");
      return { ...suite, rows: suite.cases };
    });
    cases = cases.concat(rows ?? []);
  }
  const client = createClient(RivaLanguageUnderstanding, await transportFor(flags));
  const headers = flags.token ? { authorization: `Bearer ${flags.token}` } : undefined;
  const results: Result[] = [];
  for (const expected of cases) {
    const response = await client
      .analyzeIntent(intentRequest(expected), { headers, timeoutMs: CALL_TIMEOUT_MS })
      .catch((error) => {
        throw flags.server ? serverFault(flags.server, ConnectError.from(error)) : error;
      });
    const actual = outcomeOf(response);
    results.push({ expected, actual, differences: differences(expected, actual) });
  }
  const failures = results.filter((result) => result.differences.length > 0);
  const counts = { passed: results.length - failures.length, failed: failures.length };
  if (flags.json) {
    console.log(JSON.stringify({ version: 1, ...counts, results }, null, 2));
  } else {
    for (const failure of failures) {
      console.log(
        `FAIL ${JSON.stringify(failure.expected.text)}: ${failure.differences.join("; ")}`,
      );
    }
    console.log(`${counts.passed} passed, ${counts.failed} failed`);
  }
  if (counts.failed > 0) process.exitCode = EXIT_CODES.failed;
}

async function transportFor(flags: TestFlags): Promise<Transport> {
  if (flags.server) return createGrpcTransport({ baseUrl: flags.server });
  return localServices(flags, { domainModels: await loadDomains(flags, warn) });
}

/** Never exit code 1, which says that the suite ran and failed. */
function serverFault(server: string, { code, rawMessage }: ConnectError): CommandError {
  const isRefusal = [Code.InvalidArgument, Code.Unauthenticated, Code.PermissionDenied].includes(
    code,
  );
  return isRefusal
    ? new CommandError(`${server}: ${rawMessage}`)
    : new CommandError(
        `${server} does not answer AnalyzeIntent over gRPC: ${rawMessage}`,
        "modelUnavailable",
      );
}
