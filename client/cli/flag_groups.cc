#include "client/cli/syntax.h"
#include "core/formats/decimal.h"

namespace negpath::cli {
namespace {

Choices<OutputFormat> TableFormats() {
  return {
      {"table", OutputFormat::kTable}, {"csv", OutputFormat::kCsv}, {"json", OutputFormat::kJson}};
}

constexpr char kOutputHelp[] = "How to print (default: table on a terminal, else csv)";

Condition HasBackend(const Arguments& args, BackendKind backend, const std::string& name) {
  return {"--backend " + name, [&args, backend] { return args.solve.backend == backend; }};
}

Flag ProbabilityFlag(double& probability) {
  const auto take = [&probability](const std::string& text) {
    return ParseWhole(text, probability) && probability > 0 && probability <= 0.5;
  };
  return {"--failure-probability", "P", "quantum: of one attempt (default 0.1)",
          "a number above 0 and at most 0.5", take};
}

Flag FormatFlag(Format& format) {
  Choices<Format> formats;
  for (const auto& [value, name] : kFormatNames) formats.emplace_back(name, value);
  return Choice("--format", format, formats, "The file's format (default: told from the content)");
}

}  // namespace

Condition HasServer(const Arguments& args) {
  return {"--server", [&args] { return !args.server.address.empty(); }};
}

Flag GraphOperand(Arguments& args) {
  return Operand("GRAPH", args.graph, "A file, - for standard input, or graphs/ID");
}

Flag RevisionFlag(Arguments& args) {
  return Count<uint64_t>("--revision", args.revision,
                         "Which one of graphs/ID to use (default: the latest)", 1)
      .Needs({"a stored graph", [&args] { return args.GraphIsStored(); }});
}

Flag TimeoutFlag(Arguments& args) {
  return Duration("--timeout", args.timeout, "Give up after this long, such as 30s");
}

Flag ThreadsFlag(Arguments& args) {
  return Count<int>("--threads", args.solve.threads,
                    "How many to use (default: one for each core)");
}

Flag StatsFlag(Arguments& args) {
  return Text("--stats", "FILE", args.stats_file,
              "Write times and counts as JSON; - is standard error");
}

Flag ResultOutputFlag(Arguments& args) {
  Choices<OutputFormat> formats = TableFormats();
  formats.emplace_back("dot", OutputFormat::kDot);
  return Choice("--output", args.output, formats, kOutputHelp);
}

Flag TableOutputFlag(Arguments& args) {
  return Choice("--output", args.output, TableFormats(), kOutputHelp);
}

FlagGroup SolverFlags(Arguments& args) {
  SolveOptions& solve = args.solve;
  const Condition congest = HasBackend(args, BackendKind::kCongest, "congest");
  const Condition quantum = HasBackend(args, BackendKind::kQuantum, "quantum");
  return {
      "Solver (the default comes first)",
      {Choice("--backend", solve.backend,
              {{"parallel", BackendKind::kParallel},
               {"congest", BackendKind::kCongest},
               {"quantum", BackendKind::kQuantum}},
              "Threads, or a simulator that counts rounds or queries"),
       Choice("--algorithm", solve.algorithm,
              {{"auto", Algorithm::kAuto},
               {"scaledown", Algorithm::kScaleDown},
               {"paper", Algorithm::kPaper},
               {"bellman-ford", Algorithm::kBellmanFord}},
              "No choice changes a distance"),
       ThreadsFlag(args),
       Count<uint64_t>("--seed", solve.seed, "With one thread and one seed, everything repeats"),
       Choice(
           "--oracle", solve.congest_oracle,
           {{"bellman-ford", CongestOracle::kBellmanFord}, {"skeleton", CongestOracle::kSkeleton}},
           "congest: the non-negative shortest-path oracle")
           .Needs(congest),
       Choice("--query-model", solve.query_model,
              {{"list", QueryModel::kList}, {"matrix", QueryModel::kMatrix}},
              "quantum: how the graph is queried")
           .Needs(quantum),
       ProbabilityFlag(solve.failure_probability).Needs(quantum)}};
}

FlagGroup ReadingFlags(Arguments& args) {
  ReadOptions& read = args.read;
  FlagGroup group = {
      "Reading",
      {Choice("--weights", read.weights, {{"cost", WeightKind::kCost}, {"rate", WeightKind::kRate}},
              "With rate, a product above one is a negative cycle"),
       Switch("--undirected", read.undirected, "Each edge also leads back"),
       Switch("--transpose", read.transpose, "Reverse each edge"),
       Text("--default-weight", "NUMBER", read.default_weight,
            "The weight of an edge that has none"),
       Count<int>("--precision", read.precision,
                  "Decimal places where weights must be rounded (default 12)", 0, kMaxScale),
       FormatFlag(read.format),
       Text("--from-column", "HEADING", read.from_column,
            "Or its number from 1 (default: from, source, u, ...)"),
       Text("--to-column", "HEADING", read.to_column,
            "Or its number from 1 (default: to, target, v, ...)"),
       Text("--weight-column", "HEADING", read.weight_column,
            "Or its number from 1 (default: weight, cost, length, ...)"),
       Choice("--header", read.header, {{"yes", true}, {"no", false}},
              "Whether the first row names the columns"),
       Text("--delimiter", "CHARACTER", read.delimiter, "Between fields; or tab or space"),
       Text("--decimal-mark", "CHARACTER", read.decimal_mark, "A point or a comma"),
       Text("--encoding", "utf-8|utf-16le|utf-16be|windows-1252", read.encoding,
            "The file's encoding (default: told from the content)")}};
  const Condition file = {"a file, not a stored graph", [&args] { return !args.GraphIsStored(); }};
  for (Flag& flag : group.flags) flag.needs.push_back(file);
  return group;
}

FlagGroup ServerFlags(Arguments& args) {
  ServerArguments& server = args.server;
  FlagGroup group = {
      "Server",
      {Text("--server", "HOST:PORT", server.address, "Work through this negpathd"),
       Switch("--tls", server.tls, "Use TLS with the system's authorities"),
       Text("--tls-ca", "FILE", server.tls_ca, "Use TLS with this authority"),
       Text("--tls-cert", "FILE", server.tls_cert, "Use mutual TLS with this certificate"),
       Text("--tls-key", "FILE", server.tls_key, "The key of --tls-cert"),
       Text("--token-file", "FILE", server.token_file, "Send the bearer token in this file"),
       Duration("--retry-for", server.retry_for, "Outlast a lost or busy server (default 60s)")}};
  for (Flag& flag : group.flags) flag.needs.push_back(HasServer(args));
  return group;
}

}  // namespace negpath::cli
