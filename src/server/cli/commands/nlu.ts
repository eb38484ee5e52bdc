import { Code, ConnectError, createClient } from "@connectrpc/connect";
import { createGrpcTransport } from "@connectrpc/connect-node";
import { type Command, InvalidArgumentError, Option } from "commander";
import { RivaLanguageUnderstanding } from "../../../gen/riva/proto/riva_nlp_pb.ts";
import {
  casesOf,
  readSuiteFile,
  type ScoredOutcome,
  type SuiteCase,
} from "../../../text/domains/suite.ts";
import { differences, intentRequest, scoredOutcomeOf } from "../../../text/domains/verdict.ts";
import { projectNameOf } from "../../domains/domain-folder.ts";
import { type DomainFlags, domainsFlag, loadDomains } from "../../domains/load-domains.ts";
import { isProject, readBytes, readProjectAt, withoutBadRows } from "../../domains/read-source.ts";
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
  readonly threshold?: number | "domain";
  readonly json?: boolean;
}

interface Result {
  readonly expected: SuiteCase;
  readonly actual: ScoredOutcome;
  readonly differences: readonly string[];
}

export function define(command: Command): void {
  const test = command
    .command("test")
    .description("Run regression suites, and exit with 1 if a sentence fails")
    .argument(
      "<files...>",
      "suites from the playground, or labelled sentences in a domain's file, folder or ZIP",
    )
    .addOption(domainsFlag())
    .option("--domain <name>", "for sentences that name none (default: the detector chooses)")
    .addOption(
      new Option("--server <address>", "ask this Riva server's gRPC port, in place of local models")
        .argParser(grpcAddress)
        .conflicts("domains"),
    )
    .option("--token <token>", "the bearer token of that server")
    .option(
      "--threshold <score>",
      'take an intent under this score, from 0 to 1, for no match; "domain" is each domain\'s own',
      parseThreshold,
    )
    .option("--json", "print every result as JSON");
  addEngineFlags(test).action(runSuites);
}

const warn = (message: string) => void process.stderr.write(`rivulet: ${message}\n`);

function parseThreshold(text: string): number | "domain" {
  if (text === "domain") return text;
  if (/^(0?\.\d+|0|1(\.0+)?)$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Give a score from 0 to 1, such as 0.4, or "domain".');
}

async function readCases(path: string, domain: string): Promise<SuiteCase[]> {
  const { cases } = await withoutBadRows(path, warn, async () => {
    if (!(await isProject(path))) return readSuiteFile(path, await readBytes(path), domain);
    const { examples, problems, notes } = (await readProjectAt(path, warn)).reading;
    return { cases: casesOf(examples, domain), problems, notes };
  });
  return cases;
}

async function runSuites(paths: string[], flags: TestFlags): Promise<void> {
  const suites: { path: string; cases: SuiteCase[] }[] = [];
  for (const path of paths) suites.push({ path, cases: await readCases(path, flags.domain ?? "") });
  const domainModels = await loadDomains(flags, warn);
  const cases: SuiteCase[] = [];
  for (const suite of suites) {
    // A project that is also a domain is tested against itself.
    const name = projectNameOf(suite.path);
    const own = domainModels.has(name) && (await isProject(suite.path)) ? name : "";
    for (const each of suite.cases) cases.push({ ...each, domain: each.domain || own });
  }
  const client = createClient(
    RivaLanguageUnderstanding,
    flags.server
      ? createGrpcTransport({ baseUrl: flags.server })
      : await localServices(flags, { domainModels }),
  );
  const headers = flags.token ? { authorization: `Bearer ${flags.token}` } : undefined;
  const options = { headers, timeoutMs: CALL_TIMEOUT_MS };
  const explain = (error: unknown): never => {
    throw flags.server ? serverFault(flags.server, ConnectError.from(error)) : error;
  };
  const config =
    flags.threshold === "domain"
      ? await client.getRivaNLPConfig({}, options).catch(explain)
      : undefined;
  const thresholdOf = ({ domain, intent }: ScoredOutcome) => {
    if (flags.threshold !== "domain") return flags.threshold;
    const model = config?.modelConfig.find(({ parameters }) => parameters.domain === domain);
    if (!intent || model?.parameters.threshold) return Number(model?.parameters.threshold ?? 0);
    throw new CommandError(
      `The server gives no threshold for "${domain}". Give --threshold a score.`,
    );
  };
  const results: Result[] = [];
  for (const expected of cases) {
    const actual = scoredOutcomeOf(
      await client.analyzeIntent(intentRequest(expected), options).catch(explain),
    );
    results.push({
      expected,
      actual,
      differences: differences(expected, actual, thresholdOf(actual)),
    });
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
