// The ways to write a graph as text: every format, and every spelling of a table.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "core/base/random.h"
#include "core/formats/read_options.h"

namespace negpath::test {

// No two edges have the same ends, and every vertex has an edge.
struct Sample {
  struct Edge {
    size_t from;
    size_t to;
    int64_t hundredths;
  };

  std::vector<std::string> names;
  std::vector<Edge> edges;
};

// Spells each number in one of the ways that people do.
class Pen {
 public:
  Pen(Random& random, bool plain, bool unicode)
      : random_(random), plain_(plain), unicode_(unicode) {}

  std::string operator()(int64_t hundredths, char mark = '.') const;

 private:
  Random& random_;
  bool plain_;
  bool unicode_;
};

// What a row also says about the way back.
enum class WayBack { kNone, kSame, kNegated, kAtAsk };

struct Writing {
  std::string name;
  std::function<std::string(const Sample&, const Pen&)> write;
  // The vertices must be 1, 2, 3 and so on, and the weights plain integers.
  bool numbered = false;
  WayBack way_back = WayBack::kNone;
  ReadOptions options = {};
};

// An ask is the bid plus one.
inline constexpr int64_t kSpreadHundredths = 100;

std::vector<Writing> AllWritings();

}  // namespace negpath::test
