// The negpath command.
#include <iostream>
#include <new>

#include "client/cli/arguments.h"
#include "client/cli/console.h"

namespace negpath::cli {
namespace {

CommandResult RunCommand(const Arguments& args) try {
  return args.command(args);
} catch (const std::bad_alloc&) {
  return absl::ResourceExhaustedError("there is not enough memory");
}

ExitStatus Run(const Arguments& args) {
  CommandResult result = RunCommand(args);
  if (!std::cout.flush()) {
    EndIfPipeClosed();
    result = absl::UnknownError("cannot write to standard output");
  }
  if (result.ok()) return *result;
  const absl::Status& error = result.status();
  Say(std::string{error.message()});
  return absl::IsInvalidArgument(error) || absl::IsNotFound(error) ? kBadInput : kFailed;
}

}  // namespace
}  // namespace negpath::cli

int main(int argc, char** argv) {
  namespace cli = negpath::cli;
  // Makes std::cin buffer its input.
  std::ios::sync_with_stdio(false);
  const std::variant<cli::Arguments, cli::ExitStatus> parsed = cli::ParseArguments(argc, argv);
  const auto* args = std::get_if<cli::Arguments>(&parsed);
  return args != nullptr ? cli::Run(*args) : std::get<cli::ExitStatus>(parsed);
}
