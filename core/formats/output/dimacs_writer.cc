#include "core/formats/output/block_writer.h"
#include "core/formats/text.h"
#include "core/formats/writer.h"

namespace negpath {

void WriteDimacs(uint32_t vertex_count, const EdgeList& edges, std::string_view comment,
                 std::ostream& out) {
  BlockWriter writer(out);
  while (!comment.empty()) writer.Put("c " + Printable(TakeLine(comment)) + "\n");
  writer.Put("p sp " + std::to_string(vertex_count) + " " + std::to_string(edges.size()) + "\n");
  for (size_t e = 0; e < edges.size() && writer.ok(); ++e) {
    writer.Put("a ");
    writer.PutNumber(edges.tails[e] + 1);
    writer.Put(' ');
    writer.PutNumber(edges.heads[e] + 1);
    writer.Put(' ');
    writer.PutNumber(edges.weights[e]);
    writer.Put('\n');
  }
}

}  // namespace negpath
