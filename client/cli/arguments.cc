// Parses the command line by its syntax. No other file includes CLI11, which is slow to compile.
#include "client/cli/arguments.h"

#include <unistd.h>

#include <CLI/CLI.hpp>
#include <algorithm>
#include <string_view>
#include <vector>

#include "client/cli/console.h"
#include "client/cli/syntax.h"
#include "core/formats/find_vertex.h"
#include "core/formats/text.h"

namespace negpath::cli {
namespace {

std::string Footer(const CommandSyntax& syntax) {
  std::string footer = syntax.notes;
  for (size_t i = 0; i < syntax.examples.size(); ++i) {
    if (i < 2 && !footer.empty()) footer += "\n\n";
    if (i < 2) footer += i == 0 ? "Example:" : "More examples:";
    footer += "\n  " + syntax.examples[i];
  }
  return footer;
}

CLI::Option* AddFlag(CLI::App& app, const Flag& flag) {
  if (flag.type.empty() && flag.name.starts_with("--"))
    return app.add_flag_callback(
        flag.name, [&flag] { flag.take(""); }, flag.help);
  const auto take_all = [&flag](const CLI::results_t& texts) {
    for (const std::string& text : texts) {
      if (!flag.take(text))
        throw CLI::ValidationError(flag.name + " takes " + flag.expected + ", not " + Quote(text));
    }
    return true;
  };
  CLI::Option* option = app.add_option(flag.name, take_all, flag.help);
  if (flag.repeats) option->take_all();
  return option->type_name(flag.type)->required(flag.required);
}

class CommandLine {
 public:
  CommandLine() {
    args_.output = isatty(STDOUT_FILENO) != 0 ? OutputFormat::kTable : OutputFormat::kCsv;
    app_.get_formatter()->column_width(34);
    app_.set_version_flag("--version", "negpath " NEGPATH_VERSION);
    app_.get_formatter()->label("SUBCOMMAND", "COMMAND");
    app_.require_subcommand(0, 1);
    app_.group("Commands");
    Define(app_, syntax_);
  }

  std::variant<Arguments, ExitStatus> Parse(int argc, const char* const* argv) {
    try {
      app_.parse(argc, argv);
      CheckCombination();
      return args_;
    } catch (const CLI::Success& request) {
      app_.exit(request);
      return kAnswered;
    } catch (const CLI::ParseError& error) {
      // A mistyped flag explains a missing one, so it is named first.
      const std::vector<std::string> extras = app_.remaining(/*recurse=*/true);
      const auto extra = std::find_if(extras.begin(), extras.end(),
                                      [](const std::string& word) { return word != "--"; });
      const std::string cause = extra == extras.end() ? error.what() : Unexpected(*extra);
      Say(cause + "; see " + CommandName() + " --help");
      return kBadInput;
    }
  }

 private:
  void Define(CLI::App& app, const CommandSyntax& syntax) {
    for (const FlagGroup& group : syntax.groups) {
      for (const Flag& flag : group.flags)
        options_.emplace_back(&flag, AddFlag(app, flag)->group(group.title));
    }
    for (const CommandSyntax& next : syntax.commands)
      Define(*app.add_subcommand(next.name, next.summary), next);
    // Last, or the commands above would inherit it.
    app.footer(Footer(syntax));
    if (syntax.command == nullptr) return;
    app.preparse_callback([this, &app, &syntax](size_t /*remaining*/) {
      args_.command = syntax.command;
      chosen_ = &app;
    });
  }

  std::string CommandName() const {
    std::string name = "negpath";
    for (const CLI::App* level = &app_; !level->get_subcommands().empty();) {
      level = level->get_subcommands().front();
      name += " " + level->get_name();
    }
    return name;
  }

  // Names the flag or command that `word` resembles, or else a command that takes it.
  std::string Unexpected(const std::string& word) const {
    const CLI::App* command = &app_;
    while (!command->get_subcommands().empty()) command = command->get_subcommands().front();
    const std::string name = word.substr(0, word.find('='));
    std::string cause = Quote(name) + " is not expected here";
    for (const CLI::App* other : app_.get_subcommands(nullptr)) {
      if (!name.starts_with("--") || command->get_option_no_throw(name) != nullptr) break;
      if (other->get_option_no_throw(name) != nullptr)
        return cause + " (it is a flag of negpath " + other->get_name() + ")";
    }
    NameTable known;
    for (const CLI::Option* option : command->get_options()) {
      if (option->nonpositional()) known.Intern(option->get_name());
    }
    for (const CLI::App* next : command->get_subcommands(nullptr)) known.Intern(next->get_name());
    const std::optional<VertexId> meant = NearestName(known, name);
    if (!meant || known[*meant] == name) return cause;
    return cause.append(" (did you mean ").append(known[*meant]).append("?)");
  }

  // Refuses a flag that would have no effect.
  void CheckCombination() const {
    if (chosen_ == nullptr) throw CLI::ValidationError("a command is missing");
    for (const auto& [flag, option] : options_) {
      if (option->count() == 0) continue;
      if (chosen_->get_option_no_throw(flag->name) == nullptr)
        throw CLI::ValidationError(flag->name + " needs a command that uses a server");
      for (const Condition& condition : flag->needs) {
        if (!condition.holds()) throw CLI::ValidationError(flag->name + " needs " + condition.name);
      }
    }
  }

  Arguments args_;
  const CommandSyntax syntax_ = NegpathSyntax(args_);
  CLI::App app_{syntax_.summary, syntax_.name};
  std::vector<std::pair<const Flag*, const CLI::Option*>> options_;
  const CLI::App* chosen_ = nullptr;
};

}  // namespace

bool Arguments::GraphIsStored() const {
  return graph.starts_with("graphs/") && access(graph.c_str(), F_OK) != 0;
}

GraphSource Arguments::Source() const {
  if (GraphIsStored()) return StoredGraph{graph, revision};
  return GraphFile{graph, read};
}

std::variant<Arguments, ExitStatus> ParseArguments(int argc, const char* const* argv) {
  std::vector<const char*> words(argv, argv + argc);
  if (argc > 1 && std::string_view(words[1]) == "help") {
    words.erase(words.begin() + 1);
    words.push_back("--help");
  }
  return CommandLine().Parse(static_cast<int>(words.size()), words.data());
}

}  // namespace negpath::cli
