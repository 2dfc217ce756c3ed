// The whole command line as plain data. Help is made from it, and the manual and the completions
// from that help. Parsing fills the `args` that these functions are given.
#pragma once

#include <string>
#include <vector>

#include "client/cli/arguments.h"
#include "client/cli/flags.h"

namespace negpath::cli {

// The group that --help itself is in.
inline constexpr char kOwnFlags[] = "Options";

struct FlagGroup {
  // Help hides a group that has none.
  std::string title;
  std::vector<Flag> flags;
};

struct CommandSyntax {
  std::string name;
  std::string summary;
  // Null where one of `commands` must follow.
  Command command;
  std::vector<FlagGroup> groups;
  // Shell commands that work as they stand.
  std::vector<std::string> examples;
  // Help prints this before the examples.
  std::string notes = {};
  std::vector<CommandSyntax> commands = {};
};

CommandSyntax NegpathSyntax(Arguments& args);

// resource_syntax.cc
CommandSyntax GraphSyntax(Arguments& args);
CommandSyntax JobSyntax(Arguments& args);

// flag_groups.cc: what several commands share.
Condition HasServer(const Arguments& args);
Flag GraphOperand(Arguments& args);
Flag RevisionFlag(Arguments& args);
Flag TimeoutFlag(Arguments& args);
Flag ThreadsFlag(Arguments& args);
Flag StatsFlag(Arguments& args);
// --output for a result, which can be drawn, and for any other table.
Flag ResultOutputFlag(Arguments& args);
Flag TableOutputFlag(Arguments& args);
FlagGroup SolverFlags(Arguments& args);
FlagGroup ReadingFlags(Arguments& args);
FlagGroup ServerFlags(Arguments& args);

}  // namespace negpath::cli
