// Reads DIMACS: in turn up to the first arc, and from there each block in pieces side by side.
#include <tbb/parallel_for.h>

#include <algorithm>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "core/base/status_macros.h"
#include "core/formats/numbers/builder.h"
#include "core/formats/parser.h"
#include "core/formats/tables/dimacs_lines.h"
#include "core/formats/text.h"

namespace negpath {
namespace {

class DimacsParser final : public Parser {
 public:
  explicit DimacsParser(const ReadOptions& options) : options_(options), builder_(options) {}

  absl::Status Parse(std::string_view lines) override {
    if (!options_.from_column.empty() || !options_.to_column.empty() ||
        !options_.weight_column.empty()) {
      return BadInput("columns were chosen by heading, but the file is DIMACS, which has none");
    }
    NEGPATH_RETURN_IF_ERROR(ParsePreamble(lines));
    return lines.empty() ? absl::OkStatus() : ParseArcs(lines);
  }

  uint64_t lines_parsed() const override { return line_; }

  uint64_t MemoryBytes() const override {
    return problem_ ? GraphPeakBytes(problem_->vertex_count, edges_.size()) + builder_.MemoryBytes()
                    : 0;
  }

  absl::StatusOr<NamedGraph> Finish() override {
    if (!problem_) return BadInput("the problem line, p sp VERTICES ARCS, is missing");
    if (arc_count() < problem_->edge_count) {
      return AtLine(line_,
                    BadInput("the file ends after ", arc_count(), " of the ", problem_->edge_count,
                             " arcs that the problem line promises; is it truncated?"));
    }
    pieces_.clear();
    NEGPATH_RETURN_IF_ERROR(Flush());
    Reading reading;
    if (problem_->extra_columns > 0) {
      reading.facts.emplace_back("ignored columns",
                                 absl::StrCat(problem_->extra_columns, " after the weight"));
    }
    return std::move(builder_).Finish(VertexNames::Numbered(problem_->vertex_count, 1),
                                      std::move(reading));
  }

 private:
  struct Piece {
    std::string_view lines;
    ParsedArcs arcs;
    size_t first_edge = 0;
    uint64_t lines_before = 0;
  };

  uint64_t arc_count() const { return builder_.position_count() + edges_.size(); }

  absl::Status Flush() {
    return edges_.size() == 0 ? absl::OkStatus() : builder_.AddAll(std::exchange(edges_, {}));
  }

  // Takes from `lines` whatever comes before the first arc.
  absl::Status ParsePreamble(std::string_view& lines) {
    while (arc_count() == 0 && !lines.empty()) {
      std::string_view rest = lines;
      const std::string_view line = TakeLine(rest);
      if (line.size() > options_.limits.max_line_bytes) {
        return AtLine(line_ + 1, LineTooLong(options_.limits));
      }
      if (!IsDimacsFiller(line)) {
        if (problem_) {
          problem_->extra_columns = CountExtraColumns(line);
          break;
        }
        const absl::StatusOr<DimacsProblem> problem = ParseProblemLine(line, options_.limits);
        if (!problem.ok()) return AtLine(line_ + 1, problem.status());
        problem_ = *problem;
      }
      ++line_;
      lines = rest;
    }
    return absl::OkStatus();
  }

  absl::Status ParseArcs(std::string_view lines) {
    const size_t count = Split(lines);
    size_t total = arc_count();
    bool integers = true;
    const auto parse = [&](Piece& piece) {
      ParseArcLines(piece.lines, *problem_, options_.limits, problem_->edge_count - total,
                    piece.arcs);
    };
    tbb::parallel_for(size_t{0}, count, [&](size_t i) { parse(pieces_[i]); });

    for (Piece& piece : std::span(pieces_).first(count)) {
      // Only now is it known on which line the arcs become too many.
      if (total + piece.arcs.edges.size() > problem_->edge_count) parse(piece);
      piece.lines_before = line_;
      line_ += piece.arcs.lines;
      NEGPATH_RETURN_IF_ERROR(AtLine(line_, piece.arcs.status));
      piece.first_edge = total - builder_.position_count();
      total += piece.arcs.edges.size();
      integers = integers && piece.arcs.odd_weights.empty();
    }

    if (!integers) {
      NEGPATH_RETURN_IF_ERROR(Flush());
      for (size_t i = 0; i < count; ++i) NEGPATH_RETURN_IF_ERROR(AddOneByOne(pieces_[i]));
      return absl::OkStatus();
    }
    total -= builder_.position_count();
    Grow(edges_.tails, total);
    Grow(edges_.heads, total);
    Grow(edges_.weights, total);
    tbb::parallel_for(size_t{0}, count, [&](size_t i) { Place(pieces_[i]); });
    return absl::OkStatus();
  }

  absl::Status AddOneByOne(const Piece& piece) {
    const EdgeList& edges = piece.arcs.edges;
    auto odd = piece.arcs.odd_weights.begin();
    for (size_t e = 0; e < edges.size(); ++e) {
      const auto add = [&](const Number& weight) {
        return builder_.Add(edges.tails[e], edges.heads[e], weight);
      };
      if (odd != piece.arcs.odd_weights.end() && odd->edge == e) {
        NEGPATH_RETURN_IF_ERROR(AtLine(piece.lines_before + odd->line, add(odd->number)));
        ++odd;
      } else {
        NEGPATH_RETURN_IF_ERROR(add(Number::Of({edges.weights[e]})));
      }
    }
    return absl::OkStatus();
  }

  // Returns how many of `pieces_` now hold the lines. The others keep their memory for later.
  size_t Split(std::string_view lines) {
    size_t count = 0;
    for (; !lines.empty(); ++count) {
      if (count == pieces_.size()) pieces_.emplace_back();
      pieces_[count].lines = TakePiece(lines);
    }
    return count;
  }

  // Believes the problem line only so far beyond the arcs that have really come. What is reserved
  // and not yet written costs addresses, but no memory.
  template <typename T>
  void Grow(Buffer<T>& column, size_t size) const {
    constexpr size_t kTrust = 32;
    if (size > column.capacity())
      column.reserve(std::min<size_t>(problem_->edge_count, kTrust * size));
    column.resize(size);
  }

  void Place(const Piece& piece) {
    const EdgeList& from = piece.arcs.edges;
    std::copy(from.tails.begin(), from.tails.end(), edges_.tails.data() + piece.first_edge);
    std::copy(from.heads.begin(), from.heads.end(), edges_.heads.data() + piece.first_edge);
    std::copy(from.weights.begin(), from.weights.end(), edges_.weights.data() + piece.first_edge);
  }

  const ReadOptions& options_;
  uint64_t line_ = 0;
  std::optional<DimacsProblem> problem_;
  GraphBuilder builder_;
  // The arcs since the last weight that was no integer, which `builder_` takes in bulk.
  EdgeList edges_;
  std::vector<Piece> pieces_;
};

}  // namespace

std::unique_ptr<Parser> MakeDimacsParser(const ReadOptions& options) {
  return std::make_unique<DimacsParser>(options);
}

}  // namespace negpath
