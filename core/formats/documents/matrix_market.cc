// Matrix Market: the entry in row i and column j is the edge i -> j.
#include <algorithm>
#include <charconv>
#include <cstdint>
#include <memory>
#include <string>
#include <utility>

#include "absl/strings/str_replace.h"
#include "core/base/status_macros.h"
#include "core/formats/documents/parsers.h"
#include "core/formats/numbers/builder.h"
#include "core/formats/plural.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

enum class Symmetry { kGeneral, kSymmetric, kSkew };

// The first line: %%MatrixMarket matrix LAYOUT FIELD SYMMETRY.
struct Banner {
  bool dense = false;
  bool pattern = false;
  Symmetry symmetry = Symmetry::kGeneral;
  std::string description;
};

absl::StatusOr<Banner> ParseBanner(std::string_view line) {
  const auto next = [&line] { return Lowercase(TakeWord(line)); };
  line.remove_prefix(std::min(line.size(), line.find_first_not_of("% ")));
  if (next() != "matrixmarket") {
    return BadInput(
        "the file must start with a banner such as %%MatrixMarket matrix coordinate real general");
  }
  const std::string object = next();
  const std::string layout = next();
  const std::string field = next();
  const std::string symmetry = next();
  const auto refuse = [](const std::string& word, const char* expected) {
    return BadInput("the banner has ", word.empty() ? "nothing" : Quote(word), " in place of ",
                    expected);
  };
  if (object != "matrix") return refuse(object, "matrix");
  if (layout != "coordinate" && layout != "array") return refuse(layout, "coordinate or array");
  if (field == "complex") return BadInput("the matrix is complex, and a weight must be real");
  if (field != "real" && field != "double" && field != "integer" && field != "unsigned-integer" &&
      field != "pattern") {
    return refuse(field, "real, integer or pattern");
  }
  Banner banner = {.dense = layout == "array",
                   .pattern = field == "pattern",
                   .description = absl::StrCat(layout, " ", field, " ", symmetry)};
  if (symmetry == "symmetric" || symmetry == "hermitian") {
    banner.symmetry = Symmetry::kSymmetric;
  } else if (symmetry == "skew-symmetric") {
    banner.symmetry = Symmetry::kSkew;
  } else if (symmetry != "general") {
    return refuse(symmetry, "general, symmetric or skew-symmetric");
  }
  if (banner.pattern && (banner.dense || banner.symmetry == Symmetry::kSkew)) {
    return BadInput("a pattern has no values, so it can be neither an array nor skew-symmetric");
  }
  return banner;
}

absl::StatusOr<uint64_t> TakeMatrixInteger(std::string_view& line, const char* what) {
  const std::string_view word = TakeWord(line);
  if (word.empty()) return BadInput("the ", what, " is missing");
  uint64_t value = 0;
  const char* const end = word.data() + word.size();
  const auto [stop, error] = std::from_chars(word.data() + word.starts_with('+'), end, value);
  if (error == std::errc{} && stop == end) return value;
  return BadInput("the ", what, " ", Quote(word),
                  error == std::errc::result_out_of_range ? " is beyond every limit"
                                                          : " is not a whole number from 0 up");
}

absl::Status ExpectNoMore(std::string_view rest, const char* after) {
  const std::string_view word = TakeWord(rest);
  if (word.empty() || word.starts_with('%') || word.starts_with('#')) return absl::OkStatus();
  return BadInput("there is ", Quote(word), " after ", after);
}

class MatrixMarketParser final : public LineByLineParser {
 public:
  explicit MatrixMarketParser(const ReadOptions& options)
      : LineByLineParser(options), builder_(options) {}

  absl::Status Close() override {
    if (stage_ == Stage::kBanner) return ParseBanner("").status();
    if (stage_ == Stage::kSize) return BadInput("the file ends before the size of the matrix");
    if (entries_ == expected_) return absl::OkStatus();
    return AtLine(lines_parsed(), BadInput("the file ends after ", entries_, " of the matrix's ",
                                           Counted(expected_, "entry", "entries")));
  }

  uint64_t MemoryBytes() const override {
    return builder_.MemoryBytes() + GraphPeakBytes(size_, 0);
  }

  absl::StatusOr<NamedGraph> Finish() override {
    NEGPATH_RETURN_IF_ERROR(Close());
    Reading reading;
    reading.facts = {{"matrix", banner_.description}, {"edges lead", "from row to column"}};
    if (banner_.pattern && options().default_weight.empty()) {
      reading.warnings.emplace_back(
          "a pattern has no values, so every edge weighs 1; choose another with --default-weight");
    }
    if (zeros_ > 0) {
      reading.warnings.push_back(absl::StrCat("the array has ", Counted(zeros_, "zero", "zeros"),
                                              " off its diagonal, and a zero is an edge of weight "
                                              "0; write inf for no edge"));
    }
    return std::move(builder_).Finish(VertexNames::Numbered(size_, 1), std::move(reading));
  }

 private:
  enum class Stage { kBanner, kSize, kEntries };

  absl::Status ParseLine(std::string_view line) override {
    std::string spaced;
    if (line.find("\u00a0") != std::string_view::npos) {
      spaced = absl::StrReplaceAll(std::string(line), {{"\u00a0", " "}});
      line = spaced;
    }
    const bool comment = line.starts_with('%') || line.starts_with('#');
    if (stage_ == Stage::kBanner && (!comment || IsMatrixMarketBanner(line))) {
      NEGPATH_ASSIGN_OR_RETURN(banner_, ParseBanner(line));
      stage_ = Stage::kSize;
      return absl::OkStatus();
    }
    if (comment) return absl::OkStatus();
    if (stage_ == Stage::kSize) return ParseSize(line);
    if (entries_++ == expected_) {
      return BadInput("there are more than the ", Counted(expected_, "entry", "entries"),
                      " that the size of the matrix calls for");
    }
    return banner_.dense ? ParseCell(line) : ParseCoordinates(line);
  }

  absl::Status ParseSize(std::string_view line) {
    NEGPATH_ASSIGN_OR_RETURN(const uint64_t rows, TakeMatrixInteger(line, "number of rows"));
    NEGPATH_ASSIGN_OR_RETURN(const uint64_t columns, TakeMatrixInteger(line, "number of columns"));
    if (rows != columns) {
      return BadInput("the matrix is not square: it has ", Counted(rows, "row", "rows"), " and ",
                      Counted(columns, "column", "columns"));
    }
    const ReadLimits& limits = options().limits;
    if (rows > limits.max_vertices) {
      return BadInput(rows, " vertices are more than the limit of ", limits.max_vertices);
    }
    if (!banner_.dense) {
      NEGPATH_ASSIGN_OR_RETURN(expected_, TakeMatrixInteger(line, "number of entries"));
    } else if (banner_.symmetry == Symmetry::kGeneral) {
      expected_ = rows * rows;
    } else {
      expected_ = rows * (rows + 1) / 2 - (banner_.symmetry == Symmetry::kSkew ? rows : 0);
    }
    if (expected_ > limits.max_edges) {
      return BadInput(expected_, " edges are more than the limit of ", limits.max_edges);
    }
    size_ = static_cast<uint32_t>(rows);
    row_ = FirstRowOf(0);
    stage_ = Stage::kEntries;
    return ExpectNoMore(line, "the size of the matrix");
  }

  // An array goes down each column in turn, and leaves out what its symmetry implies.
  uint32_t FirstRowOf(uint32_t column) const {
    if (banner_.symmetry == Symmetry::kGeneral) return 0;
    return banner_.symmetry == Symmetry::kSkew ? column + 1 : column;
  }

  absl::Status ParseCell(std::string_view line) {
    NEGPATH_RETURN_IF_ERROR(AddEntry(row_, column_, line));
    if (++row_ == size_) row_ = FirstRowOf(++column_);
    return absl::OkStatus();
  }

  absl::StatusOr<uint32_t> TakeIndex(std::string_view& line, const char* what) const {
    NEGPATH_ASSIGN_OR_RETURN(const uint64_t index, TakeMatrixInteger(line, what));
    if (index >= 1 && index <= size_) return static_cast<uint32_t>(index - 1);
    return BadInput(what, " ", index, " is out of range; the matrix has 1 to ", size_);
  }

  absl::Status ParseCoordinates(std::string_view line) {
    NEGPATH_ASSIGN_OR_RETURN(const uint32_t row, TakeIndex(line, "row"));
    NEGPATH_ASSIGN_OR_RETURN(const uint32_t column, TakeIndex(line, "column"));
    if (!banner_.pattern) return AddEntry(row, column, line);
    NEGPATH_RETURN_IF_ERROR(ExpectNoMore(line, "the column, though a pattern has no values"));
    if (options().default_weight.empty()) return AddEntry(row, column, "1");
    return builder_.AddUnweighted(row, column, Mirrored(row, column));
  }

  bool Mirrored(uint32_t row, uint32_t column) const {
    return banner_.symmetry != Symmetry::kGeneral && row != column;
  }

  // Fortran writes the exponent of a double as in 1.5D+03.
  absl::StatusOr<Number> ParseValue(std::string_view word) {
    const bool commas = options().decimal_mark == ",";
    value_ = word;
    for (char& c : value_) {
      if (c == 'D' || c == 'd') c = 'e';
      if (commas && (c == ',' || c == '.')) c = c == ',' ? '.' : ',';
    }
    absl::StatusOr<Number> number = ParseNumber(value_);
    if (number.ok() || word.find(commas ? '.' : ',') == std::string_view::npos) {
      return number.ok() ? number : ParseNumber(word);
    }
    return BadInput(Quote(word), " is not a number with the decimal mark \"", commas ? "," : ".",
                    "\"; choose another with --decimal-mark");
  }

  absl::Status AddEntry(uint32_t row, uint32_t column, std::string_view rest) {
    const std::string_view word = TakeWord(rest);
    if (word.empty()) return BadInput("the value is missing");
    NEGPATH_ASSIGN_OR_RETURN(const Number number, ParseValue(word));
    NEGPATH_RETURN_IF_ERROR(ExpectNoMore(rest, "the value"));
    const bool zero = number.kind == Number::Kind::kDecimal && number.value.units == 0;
    if (zero && banner_.dense && row != column) ++zeros_;
    if (banner_.symmetry == Symmetry::kSkew && row == column && !zero) {
      return BadInput("a skew-symmetric matrix has only zeros on its diagonal");
    }
    if (!Mirrored(row, column)) return builder_.Add(row, column, number);
    if (banner_.symmetry == Symmetry::kSymmetric) {
      return builder_.AddUndirected(row, column, number);
    }
    const std::string negated = WithOtherSign(value_);
    NEGPATH_ASSIGN_OR_RETURN(const Number back, ParseNumber(negated));
    return builder_.AddPair(row, column, number, back);
  }

  GraphBuilder builder_;
  Stage stage_ = Stage::kBanner;
  Banner banner_;
  uint32_t size_ = 0;
  uint64_t expected_ = 0;
  uint64_t entries_ = 0;
  // An array's next cell, and its zeros off the diagonal.
  uint32_t row_ = 0;
  uint32_t column_ = 0;
  uint64_t zeros_ = 0;
  // The last value, as ParseNumber takes it.
  std::string value_;
};

}  // namespace

bool IsMatrixMarketBanner(std::string_view line) {
  const std::string lowercase = Lowercase(line);
  return lowercase.find("%matrixmarket") != std::string::npos ||
         lowercase.starts_with("%% matrixmarket");
}

std::unique_ptr<Parser> MakeMatrixMarketParser(const ReadOptions& options) {
  return std::make_unique<MatrixMarketParser>(options);
}

}  // namespace negpath
