#include "client/cli/syntax.h"

#include <utility>

#include "absl/strings/str_format.h"
#include "client/cli/commands.h"

namespace negpath::cli {
namespace {

// The flags of a question: `own`, and those that every question has.
std::vector<FlagGroup> QuestionFlags(Arguments& args, std::vector<Flag> own = {}) {
  const Condition waits = {"a result; give it to `job results` after --detach",
                           [&args] { return !args.detach; }};
  const Flag detach =
      Switch("--detach", args.detach, "Start a job on the server, print jobs/ID and return")
          .Needs(HasServer(args));
  return {{kOwnFlags,
           {GraphOperand(args), ResultOutputFlag(args).Needs(waits), StatsFlag(args).Needs(waits),
            TimeoutFlag(args), RevisionFlag(args), detach}},
          {"Question", std::move(own)},
          ReadingFlags(args),
          SolverFlags(args),
          ServerFlags(args)};
}

CommandSyntax SolveSyntax(Arguments& args) {
  PathsArguments& paths = args.paths;
  PathsRequest& request = paths.request;
  std::vector<Flag> flags = {
      Texts("--source", "VERTEX", request.sources, "Where paths start; may be repeated"),
      Text("--sources", "FILE", paths.sources_file, "Sources, one on each line"),
      Switch("--all-pairs", request.all_pairs, "Every vertex is a source"),
      Texts("--target", "VERTEX", request.targets, "Print the path to it; may be repeated"),
      Text("--targets", "FILE", paths.targets_file, "Targets, one on each line"),
      Switch("--reverse", request.reverse, "Paths that end at the source"),
      Switch("--longest", request.longest, "Longest paths, in the input's sign"),
      Count<uint32_t>("--max-hops", request.max_hops, "The lightest walks of at most N edges"),
      Choice("--on-cycle", request.on_cycle,
             {{"report", OnCycle::kReport}, {"minus-infinity", OnCycle::kMinusInfinity}},
             "Print a negative cycle (default), or -inf behind it"),
      Text("--battery", "CAPACITY", paths.battery.capacity,
           "The routes that arrive with the most charge"),
      Text("--charge", "START", paths.battery.charge, "The charge at the source (default: full)")
          .Needs({"--battery", [&paths] { return !paths.battery.capacity.empty(); }})};
  return {"solve",
          "Distances or paths from a source, or a negative cycle it reaches",
          FindPaths,
          QuestionFlags(args, std::move(flags)),
          {"negpath solve roads.csv --source depot",
           "negpath solve roads.csv --source depot --target market",
           "negpath solve roads.csv --source depot --target market --battery 20 --charge 9",
           "negpath solve roads.csv --all-pairs > pairs.csv",
           "negpath solve roads.csv --source depot --target lake --output dot > route.dot"}};
}

CommandSyntax CycleSyntax(Arguments& args) {
  CyclesRequest& cycles = args.cycles;
  std::vector<Flag> flags = {
      Switch("--best", cycles.best, "The cycle of least mean weight, negative or not"),
      Count<uint32_t>("--count", cycles.count, "Up to N negative cycles that share no vertex", 1),
      Text("--fee", "FRACTION", cycles.fee, "For rates: what each trade loses, as 0.001 or 0.1%")};
  return {"cycle",
          "A negative cycle anywhere in the graph, or that there is none",
          FindCycles,
          QuestionFlags(args, std::move(flags)),
          {"negpath cycle roads.csv", "negpath cycle rates.csv --weights rate --best --fee 0.1%",
           "negpath cycle rates.csv --weights rate --count 3"}};
}

CommandSyntax ScheduleSyntax(Arguments& args) {
  const Flag zero =
      Text("--zero", "VERTEX", args.schedule.zero, "The variable whose time is 0").Required();
  return {"schedule",
          "Each variable's earliest and latest time, or a conflict",
          FindSchedule,
          QuestionFlags(args, {zero}),
          {"negpath schedule plan.txt --zero start"},
          "GRAPH may have a constraint on each line, such as: end - start <= 30"};
}

CommandSyntax DecomposeSyntax(Arguments& args) {
  const Flag diameter =
      Text("--diameter", "D", args.decomposition.diameter, "The greatest weak diameter of a part")
          .Required();
  return {"decompose",
          "A low-diameter decomposition; no weight may be negative",
          FindDecomposition,
          QuestionFlags(args, {diameter}),
          {"negpath decompose streets.gr --diameter 5000"}};
}

CommandSyntax VerifySyntax(Arguments& args) {
  return {"verify",
          "Check a saved result without solving",
          Verify,
          {{kOwnFlags,
            {Operand("GRAPH", args.graph, "A file, or - for standard input"),
             Operand("RESULT", args.result_file, "What --output json printed, or -"),
             ThreadsFlag(args), TimeoutFlag(args)}},
           ReadingFlags(args)},
          {"negpath solve roads.csv --source depot --output json | negpath verify roads.csv -"},
          "Give the same flags for reading as the question had."};
}

CommandSyntax GenerateSyntax(Arguments& args) {
  std::string families = "Families:";
  for (const Family& family : Families()) {
    absl::StrAppendFormat(&families, "\n  %-18s%s", std::string(family.name),
                          std::string(family.description));
  }
  GenerateOptions& options = args.generate;
  return {
      "generate",
      "Print a benchmark graph as DIMACS",
      PrintGenerated,
      {{kOwnFlags,
        {Operand("FAMILY", options.family, "One of those below"),
         Count<uint32_t>("--vertices", options.vertices, "Vertex 1 reaches them all").Required(),
         Count<uint64_t>("--seed", options.seed, "One seed gives one graph (default 0)"),
         Count<uint32_t>("--edges-per-vertex", options.edges_per_vertex, "On average (default 4)"),
         Switch("--masked", options.masked, "Shift every weight by a large random potential"),
         Choice("--cycle", options.cycle,
                {{"none", PlantedCycle::kNone},
                 {"short", PlantedCycle::kShort},
                 {"long", PlantedCycle::kLong}},
                "Plant a negative cycle")}}},
      {"negpath generate grid --vertices 10000 --seed 1 > grid.gr"},
      families};
}

}  // namespace

CommandSyntax NegpathSyntax(Arguments& args) {
  return {"negpath",
          "Exact shortest paths with negative weights. Every answer is checked.",
          nullptr,
          // These may come before the command too.
          {{"", ServerFlags(args).flags}},
          {"negpath solve roads.csv --source depot --target market",
           "negpath cycle rates.csv --weights rate", "negpath graph show roads.csv",
           "negpath graph upload roads.csv --server localhost:50051", "negpath solve --help"},
          "A command runs in this process, or through a negpathd if it has --server. The answer\n"
          "is the same. Results go to standard output, and messages to standard error.\n\n"
          "Exit status:\n"
          "  0  answered\n"
          "  3  some outcome is a negative cycle\n"
          "  4  there is no path to a target\n"
          "  2  bad usage or input\n"
          "  1  anything else",
          {SolveSyntax(args),
           CycleSyntax(args),
           ScheduleSyntax(args),
           {"potential",
            "A feasible potential, or a negative cycle",
            FindPotential,
            QuestionFlags(args),
            {"negpath potential roads.csv"}},
           DecomposeSyntax(args),
           {"components",
            "The strongly connected components, in topological order",
            FindComponents,
            QuestionFlags(args),
            {"negpath components roads.csv"}},
           VerifySyntax(args),
           GenerateSyntax(args),
           GraphSyntax(args),
           JobSyntax(args)}};
}

}  // namespace negpath::cli
