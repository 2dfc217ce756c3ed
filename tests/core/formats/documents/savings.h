// The ways to save a text as bytes: line ends, encodings and compression.
#pragma once

#include <functional>
#include <string>
#include <vector>

namespace negpath::test {

struct Saving {
  std::string name;
  // Takes UTF-8 of the Basic Multilingual Plane, whose lines end in '\n'.
  std::function<std::string(const std::string&)> save;
  // Otherwise the text must keep to Latin-1.
  bool unicode = true;
};

std::vector<Saving> AllSavings();

std::string Gzip(const std::string& text);
std::string Zstd(const std::string& text);

}  // namespace negpath::test
