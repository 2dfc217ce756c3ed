// `verify` and `generate`.
#include <cerrno>
#include <fstream>
#include <iostream>
#include <system_error>

#include "absl/strings/str_cat.h"
#include "client/cli/commands.h"
#include "client/verify.h"
#include "core/base/status_macros.h"
#include "core/formats/writer.h"

namespace negpath::cli {
namespace {

absl::StatusOr<std::string> CheckResult(const Arguments& args, std::istream& result) {
  const Wait wait(args.timeout);
  NEGPATH_ASSIGN_OR_RETURN(const NamedGraph graph,
                           LoadGraph(args.Source(), args.solve.threads, wait.stop(), Wait::Show));
  Wait::Show({.phase = "checking"});
  absl::StatusOr<std::string> proved = VerifyResult(graph, result, wait.stop());
  const absl::Status& error = proved.status();
  if (!absl::IsFailedPrecondition(error) && !absl::IsInvalidArgument(error)) return proved;
  return absl::Status(
      error.code(),
      absl::StrCat(
          args.result_file == "-" ? "standard input" : args.result_file,
          absl::IsInvalidArgument(error) ? " is not a result from --output json: " : " is wrong: ",
          error.message()));
}

}  // namespace

CommandResult Verify(const Arguments& args) {
  const bool piped = args.result_file == "-";
  if (piped && args.graph == "-") {
    return absl::InvalidArgumentError("the graph and the result cannot both be standard input");
  }
  std::ifstream file;
  if (!piped) {
    file.open(args.result_file);
    // A directory opens, and fails only when it is read.
    if (file) file.peek();
    if (file.fail())
      return absl::InvalidArgumentError(absl::StrCat("cannot read ", args.result_file, ": ",
                                                     std::generic_category().message(errno)));
  }
  std::istream& result = piped ? std::cin : file;
  // Waits for a pipe's writer while Ctrl-C still ends the process.
  result.peek();
  NEGPATH_ASSIGN_OR_RETURN(const std::string proved, CheckResult(args, result));
  std::cout << "verified: " << proved << '\n';
  return kAnswered;
}

CommandResult PrintGenerated(const Arguments& args) {
  const GenerateOptions& options = args.generate;
  NEGPATH_ASSIGN_OR_RETURN(const Graph graph, Generate(options));
  std::string comment =
      absl::StrCat("negpath generate ", options.family, " --vertices ", options.vertices,
                   " --seed ", options.seed, " --edges-per-vertex ", options.edges_per_vertex);
  if (options.masked) comment += " --masked";
  if (options.cycle == PlantedCycle::kShort) comment += " --cycle short";
  if (options.cycle == PlantedCycle::kLong) comment += " --cycle long";
  WriteDimacs(graph.vertex_count(), graph.edges(), comment, std::cout);
  return kAnswered;
}

}  // namespace negpath::cli
