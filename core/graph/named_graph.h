// A graph together with what translates it back into the input's own terms.
#pragma once

#include "core/graph/graph.h"
#include "core/graph/origin.h"
#include "core/graph/vertex_names.h"

namespace negpath {

struct NamedGraph {
  Graph graph;
  // One for each vertex.
  VertexNames names;
  // A weight or distance x stands for x / 10^scale.
  int scale = 0;
  Origin origin = {};
};

}  // namespace negpath
