// Graphs with names, random requests about them, and their results as text.
#pragma once

#include <gmock/gmock.h>

#include <initializer_list>
#include <string>
#include <vector>

#include "core/ask/ask.h"
#include "core/base/random.h"
#include "tests/support/random_graphs.h"

namespace negpath::test {

struct NamedEdge {
  const char* tail;
  const char* head;
  Weight weight;
};

NamedGraph Named(std::initializer_list<NamedEdge> edges);
// Vertices are called 1, 2, ...
NamedGraph Named(Graph graph);

// Any request that Ask accepts, with a battery only if the weights are small.
PathsRequest RandomPathsRequest(const NamedGraph& graph, Random& random);

// With its proof. Fails the test unless Ask succeeds.
Result Answered(const NamedGraph& graph, Request request, const SolveOptions& options = {},
                Stats* stats = nullptr);

// What a ResultChecker makes of it.
absl::StatusOr<std::string> Verified(const NamedGraph& graph, const Result& result);

// Such as "0 -3 inf -inf", "s>a>t" and "0 2". The last lists positions.
std::string Spelled(const Distances& column);
std::string Spelled(const std::vector<Step>& walk);
std::string EdgesOf(const std::vector<Step>& walk);
// Every field of every finding, but the proofs.
std::string Spelled(const Result& result);

MATCHER_P2(IsError, code, words, "") {
  *result_listener << arg;
  return arg.code() == code && std::string(arg.message()).find(words) != std::string::npos;
}

}  // namespace negpath::test
