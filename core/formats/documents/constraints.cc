// Difference constraints: x - y <= c is the edge y -> x of weight c, so a feasible potential solves
// them and a negative cycle is a conflict.
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "core/base/status_macros.h"
#include "core/formats/documents/comparisons.h"
#include "core/formats/documents/parsers.h"
#include "core/formats/numbers/builder.h"
#include "core/formats/tables/vertex_interner.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

// The vertex that bounds on one variable are measured from. Unquoted, no variable has this name.
constexpr std::string_view kZeroVertex = "0";

// Each edge keeps a copy of its line, which must also fit a message.
constexpr size_t kMostComparisonsInLine = 16;
constexpr size_t kLongestConstraintLine = size_t{1} << 16;

class ConstraintsParser final : public LineByLineParser {
 public:
  explicit ConstraintsParser(const ReadOptions& options)
      : LineByLineParser(options), builder_(options), variables_(options.limits) {
    builder_.ReadConstraints();
  }

  uint64_t MemoryBytes() const override {
    return builder_.MemoryBytes() + variables_.MemoryBytes();
  }

  absl::StatusOr<NamedGraph> Finish() override {
    if (builder_.position_count() == 0) {
      return BadInput("there is no constraint, such as end - start <= 30");
    }
    reading_.facts = {{"constraints", std::to_string(builder_.position_count())},
                      {"edges lead", "from y to x for x - y <= c"}};
    if (has_bounds_) {
      reading_.facts.emplace_back("bounds on one variable", "measured from the vertex 0");
    }
    if (dashed_lines_ == constraint_lines_) {
      reading_.warnings.emplace_back(
          "every line starts with a dash, which was read as a minus; if it is a bullet, delete it");
    }
    VertexNames names = std::move(variables_).Finish(reading_);
    return std::move(builder_).Finish(std::move(names), std::move(reading_));
  }

 private:
  absl::Status ParseLine(std::string_view line) override {
    if (line.size() > kLongestConstraintLine) {
      return LineTooLong({.max_line_bytes = kLongestConstraintLine});
    }
    const absl::StatusOr<std::vector<Comparison>> comparisons =
        ParseComparisons(line, options().decimal_mark == ",");
    if (!comparisons.ok()) return SkipTitle(line) ? absl::OkStatus() : comparisons.status();
    if (comparisons->empty()) return absl::OkStatus();
    NEGPATH_RETURN_IF_ERROR(CheckOptions());
    if (comparisons->size() > kMostComparisonsInLine) {
      return BadInput("the line has more comparisons than the limit of ", kMostComparisonsInLine);
    }
    for (const Comparison& comparison : *comparisons) NEGPATH_RETURN_IF_ERROR(Add(comparison));
    ++constraint_lines_;
    dashed_lines_ += line.starts_with("- ") ? 1 : 0;
    builder_.SetLine(lines_parsed(), line);
    return absl::OkStatus();
  }

  bool SkipTitle(std::string_view line) {
    if (builder_.position_count() > 0 || reading_.warnings.size() == kMostTitleLines ||
        HasComparison(line)) {
      return false;
    }
    reading_.warnings.push_back(absl::StrCat("line ", lines_parsed(), ", ", Quote(line),
                                             ", compares nothing and is taken for a title"));
    return true;
  }

  // With any of these, an edge would no longer mean what its line says.
  absl::Status CheckOptions() const {
    const char* flag = nullptr;
    if (options().undirected) flag = "--undirected";
    if (options().transpose) flag = "--transpose";
    if (options().weights == WeightKind::kRate) flag = "--weights rate";
    return flag == nullptr ? absl::OkStatus()
                           : BadInput(flag, " does not apply to difference constraints");
  }

  absl::StatusOr<VertexId> VertexOf(const std::optional<std::string>& variable) {
    has_bounds_ = has_bounds_ || !variable;
    names_zero_ = names_zero_ || variable == kZeroVertex;
    if (has_bounds_ && names_zero_) {
      return BadInput(R"(a variable is called "0", as is the vertex that bounds on one variable )",
                      "are measured from; rename it");
    }
    return variables_.Intern(variable ? *variable : kZeroVertex);
  }

  absl::Status Add(const Comparison& comparison) {
    if (comparison.minus_first) NEGPATH_RETURN_IF_ERROR(VertexOf(comparison.minus).status());
    NEGPATH_ASSIGN_OR_RETURN(const VertexId head, VertexOf(comparison.plus));
    NEGPATH_ASSIGN_OR_RETURN(const VertexId tail, VertexOf(comparison.minus));
    NEGPATH_ASSIGN_OR_RETURN(const Number bound, ParseNumber(comparison.bound));
    if (bound.kind == Number::Kind::kInfinite &&
        (comparison.equal || comparison.bound.starts_with('-'))) {
      return BadInput("no numbers can meet this infinite bound");
    }
    if (!comparison.equal) return builder_.Add(tail, head, bound);
    const std::string negated = WithOtherSign(comparison.bound);
    NEGPATH_ASSIGN_OR_RETURN(const Number back, ParseNumber(negated));
    return builder_.AddPair(tail, head, bound, back);
  }

  GraphBuilder builder_;
  VertexInterner variables_;
  Reading reading_;
  uint64_t constraint_lines_ = 0;
  uint64_t dashed_lines_ = 0;
  bool has_bounds_ = false;
  bool names_zero_ = false;
};

}  // namespace

std::unique_ptr<Parser> MakeConstraintsParser(const ReadOptions& options) {
  return std::make_unique<ConstraintsParser>(options);
}

}  // namespace negpath
