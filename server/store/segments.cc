#include "server/store/segments.h"

#include <deque>
#include <utility>

#include "absl/strings/str_cat.h"

namespace negpath::store {
namespace {

// In place of an owner's id.
constexpr std::string_view kStaged = "staged";
constexpr std::string_view kTrash = "trash";

void RemoveSegment(Context& context, const std::string& id) {
  context.bulk->Remove(id);
  context.Transact(Access::kLazyWrite, [&](Transaction& transaction) {
    transaction.Query("DELETE FROM segments WHERE id = $1", {id});
  });
}

bool HasOwner(Transaction& transaction, const std::string& id, std::string_view owner) {
  return !transaction.Query("SELECT id FROM segments WHERE id = $1 AND owner = $2", {id, owner})
              .empty();
}

struct Extent {
  std::string segment;
  int64_t finish = 0;
};

class PartReader final : public ChunkReader {
 public:
  PartReader(Context& context, std::string owner, std::deque<Extent> extents, int64_t length,
             int64_t offset)
      : context_(context),
        owner_(std::move(owner)),
        extents_(std::move(extents)),
        length_(length),
        offset_(offset) {}

  int64_t length() const override { return length_; }

  absl::StatusOr<std::optional<Chunk>> Next() override {
    if (offset_ == length_) return std::nullopt;
    absl::StatusOr<Chunk> chunk = Catch([&] { return ReadChunk(); });
    if (chunk.ok()) return *std::move(chunk);
    source_ = nullptr;  // So that another try starts afresh.
    return absl::IsDataLoss(chunk.status()) ? UnlessDeleted(chunk.status()) : chunk.status();
  }

 private:
  Chunk ReadChunk() {
    for (; extents_.front().finish <= offset_; extents_.pop_front()) source_ = nullptr;
    const Extent& extent = extents_.front();
    if (source_ == nullptr) source_ = context_.bulk->Open(extent.segment);
    Chunk chunk = decoder_.Decode(source_->Read(offset_), extent.segment);
    const int64_t finish = chunk.offset + chunk.span;
    if (chunk.offset > offset_ || finish <= offset_ || finish > extent.finish) {
      FailAsDamaged(extent.segment, absl::StrCat("the chunk at offset ", offset_, " is missing"));
    }
    offset_ = finish;
    return chunk;
  }

  // Data that is missing because its owner was deleted is not lost.
  absl::Status UnlessDeleted(const absl::Status& loss) {
    return context_.Try(Access::kRead, [&](Transaction& transaction) {
      if (HasOwner(transaction, extents_.front().segment, owner_)) Fail(loss);
      Fail(absl::NotFoundError("the data was deleted while it was being read"));
    });
  }

  Context& context_;
  const std::string owner_;
  std::deque<Extent> extents_;
  const int64_t length_;
  int64_t offset_;
  ChunkDecoder decoder_;
  std::unique_ptr<SegmentSource> source_;
};

}  // namespace

SegmentWriter::SegmentWriter(Context& context, std::string id, int64_t start)
    : context_(context), id_(std::move(id)), start_(start), finish_(start) {}

SegmentWriter::~SegmentWriter() {
  if (!staged_) return;
  sink_ = nullptr;
  Catch([&] {
    if (maybe_owned_) {
      const bool staged = context_.Transact(Access::kWrite, [&](Transaction& transaction) {
        transaction.Query("UPDATE segments SET owner = $1 WHERE id = $2 AND owner = $3",
                          {kTrash, id_, kStaged});
        return HasOwner(transaction, id_, kTrash);
      });
      if (!staged) return;
    }
    RemoveSegment(context_, id_);
  }).IgnoreError();  // Store::Expire finds what this leaves.
}

void SegmentWriter::Write(const Chunk& chunk) {
  if (sink_ == nullptr) {
    context_.Transact(Access::kLazyWrite, [&](Transaction& transaction) {
      transaction.Query(
          "INSERT INTO segments (id, owner, part, start, finish, bytes, update_time)"
          " VALUES ($1, $2, $3, $4, $4, 0, $5)",
          {id_, kStaged, "", start_, context_.Now(transaction)});
    });
    staged_ = true;
    sink_ = context_.bulk->Create(id_);
  }
  const std::string_view stored = encoder_.Encode(chunk, id_);
  sink_->Write(stored, chunk.offset + chunk.span);
  finish_ = chunk.offset + chunk.span;
  bytes_ += std::ssize(stored);
}

void SegmentWriter::Sync() {
  if (sink_ != nullptr) sink_->Sync();
}

void SegmentWriter::Touch() {
  context_.Transact(Access::kLazyWrite, [&](Transaction& transaction) {
    transaction.Query("UPDATE segments SET update_time = $1 WHERE id = $2",
                      {context_.Now(transaction), id_});
  });
}

void SegmentWriter::Attach(Transaction& transaction, const Part& part) {
  if (finish_ == start_) return;
  maybe_owned_ = true;
  const std::vector<Row> attached = transaction.Query(
      "UPDATE segments SET owner = $1, part = $2, finish = $3, bytes = $4"
      " WHERE id = $5 AND owner <> $6 RETURNING id",
      {part.owner, part.name, finish_, bytes_, id_, kTrash});
  if (attached.empty()) Fail(absl::UnavailableError("the data expired before it was committed"));
}

std::unique_ptr<ChunkReader> OpenPart(Context& context, Transaction& transaction, const Part& part,
                                      int64_t length, int64_t offset) {
  if (offset < 0 || offset > length) {
    Fail(absl::OutOfRangeError(absl::StrCat("offset ", offset, " is not between 0 and ", length)));
  }
  std::deque<Extent> extents;
  int64_t covered = 0;
  for (Row& row : transaction.Query(
           "SELECT start, id, finish FROM segments WHERE owner = $1 AND part = $2 ORDER BY start",
           {part.owner, part.name})) {
    if (row.Int() != covered) break;
    extents.push_back({.segment = row.Bytes(), .finish = row.Int()});
    covered = extents.back().finish;
  }
  if (covered != length) {
    Fail(absl::DataLossError(absl::StrCat("the catalogue is damaged: the segments of ", part.owner,
                                          " end at ", covered, " instead of ", length)));
  }
  return std::make_unique<PartReader>(context, part.owner, std::move(extents), length, offset);
}

void TrashPart(Transaction& transaction, const Part& part) {
  transaction.Query("UPDATE segments SET owner = $1 WHERE owner = $2 AND part = $3",
                    {kTrash, part.owner, part.name});
}

void TrashAllParts(Transaction& transaction, const std::string& owner) {
  transaction.Query("UPDATE segments SET owner = $1 WHERE owner = $2", {kTrash, owner});
}

void TrashStagedBefore(Transaction& transaction, int64_t time) {
  transaction.Query("UPDATE segments SET owner = $1 WHERE owner = $2 AND update_time < $3",
                    {kTrash, kStaged, time});
}

absl::StatusOr<bool> EmptyTrash(Context& context) {
  constexpr int64_t kBatch = 64;
  return Catch([&] {
    std::vector<Row> trash = context.Transact(Access::kRead, [&](Transaction& transaction) {
      return transaction.Query(
          "SELECT id FROM segments WHERE owner = $1 ORDER BY bytes DESC LIMIT $2",
          {kTrash, kBatch});
    });
    for (Row& row : trash) RemoveSegment(context, row.Bytes());
    return std::ssize(trash) == kBatch;
  });
}

}  // namespace negpath::store
