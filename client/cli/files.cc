#include "client/cli/files.h"

#include <string_view>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "client/input.h"
#include "core/base/status_macros.h"
#include "core/formats/text.h"

namespace negpath::cli {

absl::StatusOr<WholeFile> ReadWholeFile(const GraphSource& source, const StopToken& stop) {
  NEGPATH_ASSIGN_OR_RETURN(Input input, Input::Open(source, Input::Passes::kOne));
  WholeFile file = {.options = input.options()};
  while (true) {
    NEGPATH_ASSIGN_OR_RETURN(const std::string_view block, input.Read(file.content.size(), stop));
    file.content.append(block);
    if (block.size() < Input::kBlockBytes) return file;
  }
}

absl::Status AppendNames(const std::string& flag, const std::string& path,
                         std::vector<std::string>& names) {
  if (path.empty()) return absl::OkStatus();
  NEGPATH_ASSIGN_OR_RETURN(WholeFile file, ReadWholeFile(GraphFile{path}));
  const auto refuse = [&](const auto&... cause) {
    return absl::InvalidArgumentError(absl::StrCat(flag, ": ", file.options.file_name, cause...));
  };
  absl::StrReplaceAll({{"\r\n", "\n"}, {"\r", "\n"}}, &file.content);
  std::string_view text = file.content;
  TakePrefix(text, "\ufeff");
  const size_t given = names.size();
  for (uint64_t line = 1; !text.empty(); ++line) {
    const std::string_view name = Trim(TakeLine(text));
    if (!IsUtf8(name)) return refuse(": line ", line, " is not UTF-8");
    if (!name.empty()) names.emplace_back(name);
  }
  return names.size() > given ? absl::OkStatus() : refuse(" names no vertex");
}

}  // namespace negpath::cli
