// Ties bulk data to the catalogue. A segment is staged while it is written, then owned by a graph
// or a job, and at last trash. Its row is written before its data and removed after it, and it
// becomes owned only once its data is durable. So a crash leaves at worst something to sweep up.
#pragma once

#include <cstdint>
#include <memory>
#include <string>

#include "server/store/codec.h"
#include "server/store/context.h"

namespace negpath::store {

// One sequence of chunks: the id of a graph or a job, and which of its parts this is.
struct Part {
  std::string owner;
  std::string name;
};

// Writes one segment, on the calling thread.
class SegmentWriter {
 public:
  SegmentWriter(Context& context, std::string id, int64_t start);
  SegmentWriter(const SegmentWriter&) = delete;
  SegmentWriter& operator=(const SegmentWriter&) = delete;

  // Removes the segment unless it is owned.
  ~SegmentWriter();

  const std::string& id() const { return id_; }
  int64_t finish() const { return finish_; }

  void Write(const Chunk& chunk);
  void Sync();

  // Tells other replicas that the staged segment's writer is alive.
  void Touch();

  // Gives all that has been written, which must be synced, to `part`. May be repeated.
  void Attach(Transaction& transaction, const Part& part);

 private:
  Context& context_;
  const std::string id_;
  const int64_t start_;
  int64_t finish_;
  int64_t bytes_ = 0;
  bool staged_ = false;
  bool maybe_owned_ = false;  // A commit that reports failure may still have happened.
  ChunkEncoder encoder_;
  std::unique_ptr<SegmentSink> sink_;
};

// `length` is where the owner's row says that the part ends.
std::unique_ptr<ChunkReader> OpenPart(Context& context, Transaction& transaction, const Part& part,
                                      int64_t length, int64_t offset);

void TrashPart(Transaction& transaction, const Part& part);
void TrashAllParts(Transaction& transaction, const std::string& owner);
void TrashStagedBefore(Transaction& transaction, int64_t time);

// Frees the space of the largest segments in the trash, and says whether more may remain. It takes
// only a few, as each revision of a deleted graph leaves one, and no caller should wait for them
// all.
absl::StatusOr<bool> EmptyTrash(Context& context);

}  // namespace negpath::store
