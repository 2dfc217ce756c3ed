#include "client/cli/files.h"

#include <string_view>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "client/input.h"
#include "core/base/status_macros.h"
#include "core/formats/tables/decoder.h"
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
  NEGPATH_ASSIGN_OR_RETURN(const WholeFile file, ReadWholeFile(GraphFile{path}));
  const auto refuse = [&](const auto&... cause) {
    return absl::InvalidArgumentError(absl::StrCat(flag, ": ", file.options.file_name, cause...));
  };
  TextDecoder decoder("");
  const absl::StatusOr<std::string_view> decoded = decoder.Decode(file.content, /*last=*/true);
  if (!decoded.ok()) return refuse(": ", decoded.status().message());
  const std::string lines = absl::StrReplaceAll(std::string{*decoded}, {{"\r", "\n"}});
  std::string_view text = lines;
  TakePrefix(text, "\ufeff");
  const size_t given = names.size();
  while (!text.empty()) {
    const std::string_view name = Trim(TakeLine(text));
    if (!name.empty()) names.emplace_back(name);
  }
  return names.size() > given ? absl::OkStatus() : refuse(" names no vertex");
}

}  // namespace negpath::cli
