// A result as CSV, under one header; or as an aligned table for each finding.
#include <algorithm>
#include <cmath>
#include <optional>
#include <string>
#include <utility>
#include <variant>

#include "absl/strings/str_format.h"
#include "core/formats/output/layout.h"
#include "core/formats/output/writers.h"

namespace negpath {
namespace {

class RowsWriter final : public ResultWriter {
 public:
  RowsWriter(OutputFormat format, std::ostream& out) : ResultWriter(out), format_(format) {}

 private:
  void Write(const Finding& finding) override {
    std::optional<Columns> columns = ColumnsOf(finding);
    if (!columns) return;
    // One negative cycle answers for all targets of a lone source.
    if (finding.kind != Finding::Kind::kNegativeCycle || AsksCycles()) AddKeys(*columns, finding);
    Table table = std::move(*columns).ToTable();
    if (format_ == OutputFormat::kTable) {
      if (finding.kind == Finding::Kind::kPath && table.rows == 0) return;
      if (tables_ > 0) out() << '\n';
    }
    if (ShowsRates()) NameRates(table);
    if (format_ == OutputFormat::kCsv && tables_ > 0) {
      AppendCsvRows(table, out());
    } else {
      WriteTable(table, format_, out());
    }
    ++tables_;
  }

  // CSV has a header even if no finding had rows.
  void WriteEnd() override {
    if (format_ != OutputFormat::kCsv || tables_ > 0) return;
    const bool walks = AsksCycles() || header().target_count > 0;
    Write({.kind = walks ? Finding::Kind::kPath : Finding::Kind::kDistances});
  }

  bool AsksCycles() const {
    return std::holds_alternative<CyclesRequest>(header().request.question);
  }

  // Empty where the finding has no rows, or none that fit beside the other findings'.
  std::optional<Columns> ColumnsOf(const Finding& finding) const {
    using Kind = Finding::Kind;
    switch (finding.kind) {
      case Kind::kDistances: {
        Columns columns = DistanceColumns(header(), finding);
        if (ShowsRates()) AddBestRates(columns, finding.distances);
        return columns;
      }
      case Kind::kSchedule:
        return ScheduleColumns(header(), finding, Detail::kAnswer);
      case Kind::kPath:
        return WalkColumns(header(), finding.path);
      case Kind::kNegativeCycle:
      case Kind::kBestCycle:
        if (AsksSeveralSources(header())) break;
        return WalkColumns(header(), finding.cycle);
      case Kind::kUnboundedPath:
        if (MayHaveSeveralFindings(header())) break;
        return WalkColumns(header(), finding.cycle);
      case Kind::kPotential:
        // As the proof that there is no cycle, it is of use only to a checker.
        if (AsksCycles()) break;
        return PotentialColumns(header(), finding);
      case Kind::kDecomposition:
      case Kind::kComponents:
        return PartColumns(header(), finding);
      case Kind::kNoPath:
      case Kind::kAcyclic:
        break;
    }
    return std::nullopt;
  }

  // The columns that tell one finding's rows from another's.
  void AddKeys(Columns& columns, const Finding& finding) const {
    const auto name = [](const auto& text) { return text ? Cell::Text(*text) : Cell(); };
    if (CyclesAsked(header()).count > 1) columns.Prepend("cycle", Cell::Number(tables_));
    if (header().target_count > 1) columns.Prepend("target", name(finding.target));
    if (AsksSeveralSources(header())) columns.Prepend("source", name(finding.source));
  }

  // Only a table, which is for people, has other columns for rates.
  bool ShowsRates() const {
    return format_ == OutputFormat::kTable && header().meaning.weights == WeightKind::kRate;
  }

  // A distance is -ln of the best rate. Its last places are lost to rounding, and are not shown.
  void AddBestRates(Columns& columns, const Distances& distances) const {
    const int scale = header().scale;
    columns.Add("rate", [&distances, scale, text = std::string()](size_t v) mutable {
      if (distances[v] == kUnreachable) return Cell();
      if (distances[v] == kMinusInfinity) return Cell::Infinity();
      const double logarithm = -static_cast<double>(distances[v]) / std::pow(10.0, scale);
      text = absl::StrFormat("%.*g", std::clamp(scale - 3, 1, 9), std::exp(logarithm));
      return Cell::Digits(text);
    });
  }

  static void NameRates(Table& table) {
    std::ranges::replace(table.headings, "weight", "rate");
    std::ranges::replace(table.headings, "total", "product");
  }

  OutputFormat format_;
  uint64_t tables_ = 0;
};

}  // namespace

std::unique_ptr<ResultWriter> MakeRowsWriter(OutputFormat format, std::ostream& out) {
  return std::make_unique<RowsWriter>(format, out);
}

}  // namespace negpath
