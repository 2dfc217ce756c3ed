// How to read a graph file. The defaults suit nearly every file.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "core/base/stop.h"
#include "core/graph/ids.h"
#include "core/graph/origin.h"

namespace negpath {

enum class Format {
  kAuto,  // Told from the content.
  kDimacs,
  kCsv,
  kTsv,
  kEdgeList,     // Fields apart by spaces, as SNAP has them.
  kCountedList,  // The same, after the numbers of vertices and edges.
  kMatrixMarket,
  kNodeLink,
  kGraphMl,
  kSquareTable,
  kBidAsk,
  kConstraints,
};

// As flags and the API spell them.
inline constexpr std::pair<Format, std::string_view> kFormatNames[] = {
    {Format::kAuto, "auto"},
    {Format::kDimacs, "dimacs"},
    {Format::kCsv, "csv"},
    {Format::kTsv, "tsv"},
    {Format::kEdgeList, "edge-list"},
    {Format::kCountedList, "counted-list"},
    {Format::kMatrixMarket, "matrix-market"},
    {Format::kNodeLink, "node-link"},
    {Format::kGraphMl, "graphml"},
    {Format::kSquareTable, "square-table"},
    {Format::kBidAsk, "bid-ask"},
    {Format::kConstraints, "constraints"}};

// Each is checked before any memory is spent on what passes it.
struct ReadLimits {
  uint64_t max_vertices = kMaxVertices;
  uint64_t max_edges = kMaxEdges;
  // Also bounds a CSV record whose quoted fields span lines.
  size_t max_line_bytes = size_t{1} << 20;
  // Of JSON values and XML elements.
  int max_depth = 64;
  // How many times its own size a compressed file may unpack to.
  uint64_t max_expansion = 200;
};

struct ReadOptions {
  Format format = Format::kAuto;
  // Headings of CSV columns, in any letter case. Empty means one of the usual ones.
  std::string from_column;
  std::string to_column;
  std::string weight_column;

  // What errors call the input, such as its path. May be empty.
  std::string file_name;
  ReadLimits limits;
  // 0 means one for each core.
  int threads = 0;
  StopToken stop;

  // Each edge also leads back: at the same cost, or at the inverse rate.
  bool undirected = false;
  // Each edge is reversed.
  bool transpose = false;
  WeightKind weights = WeightKind::kCost;
  // The decimal places to keep where weights must be rounded. By default 12, or as many as fit.
  std::optional<int> precision = std::nullopt;
  // The weight of an edge that has none, as decimal text.
  std::string default_weight = {};

  // These settle what the content leaves open. Each may be left empty.
  std::optional<bool> header = std::nullopt;
  std::string delimiter = {};     // One character, "tab" or "space".
  std::string decimal_mark = {};  // "." or ",".
  std::string encoding = {};      // "utf-8", "utf-16le", "utf-16be" or "windows-1252".
};

}  // namespace negpath
