#include "client/saved/json_rows.h"

#include <nlohmann/json.hpp>
#include <utility>
#include <vector>

#include "core/formats/text.h"

namespace negpath {
namespace {

class RowCollector final : public nlohmann::json_sax<nlohmann::json> {
 public:
  explicit RowCollector(const JsonRowSink& sink) : sink_(sink) {}

  absl::StatusOr<JsonRow> Finish() && {
    if (!status_.ok()) return status_;
    return std::move(open_.front().values);
  }

  bool null() override { return Set(std::nullopt); }
  bool boolean(bool value) override { return Set(value ? "true" : "false"); }
  bool number_integer(int64_t value) override { return Set(std::to_string(value)); }
  bool number_unsigned(uint64_t value) override { return Set(std::to_string(value)); }
  // Integers beyond 64 bits come here too.
  bool number_float(double /*rounded*/, const std::string& text) override { return Set(text); }
  bool string(std::string& text) override { return Set(text); }
  bool binary(binary_t& /*bytes*/) override { return Misshapen(); }

  bool key(std::string& name) override {
    key_ = name;
    return true;
  }

  bool start_object(size_t /*size*/) override {
    if (open_.empty()) {
      open_.emplace_back();
      return true;
    }
    if (open_.back().array) {
      open_.push_back({.path = *open_.back().array});
      return true;
    }
    if (!Descend()) return false;
    open_.push_back({.path = PathOfKey()});
    return true;
  }

  bool end_object() override {
    if (open_.size() == 1) return true;
    status_ = sink_(open_.back().path, open_.back().values);
    open_.pop_back();
    return status_.ok();
  }

  bool start_array(size_t /*size*/) override {
    if (!Descend()) return false;
    open_.back().array = PathOfKey();
    return true;
  }

  bool end_array() override {
    open_.back().array.reset();
    return true;
  }

  bool parse_error(size_t /*position*/, const std::string& /*token*/,
                   const nlohmann::json::exception& error) override {
    std::string_view cause = error.what();
    TakeWord(cause);  // The library's code for the error.
    return Fail("it is not JSON:" + Printable(cause.substr(0, cause.find("; last read"))));
  }

 private:
  // How many objects may lie around a row.
  static constexpr size_t kMaxDepth = 2;

  struct Object {
    std::string path;
    JsonRow values;
    // The path of the member array that is being read, if one is.
    std::optional<std::string> array;
  };

  bool Set(std::optional<std::string> value) {
    if (open_.empty() || open_.back().array) return Misshapen();
    return open_.back().values.emplace(key_, std::move(value)).second ||
           Fail("it repeats the key " + Quote(key_));
  }

  // Starts a member that has rows of its own.
  bool Descend() {
    const bool fakes_path = key_.find('/') != std::string::npos;
    return open_.size() > kMaxDepth || fakes_path ? Misshapen() : Set(std::nullopt);
  }

  std::string PathOfKey() const {
    return open_.size() == 1 ? key_ : open_.back().path + '/' + key_;
  }

  bool Misshapen() { return Fail("it does not have the shape of a result"); }

  bool Fail(const std::string& cause) {
    status_ = absl::InvalidArgumentError(cause);
    return false;
  }

  const JsonRowSink& sink_;
  std::vector<Object> open_;
  std::string key_;
  absl::Status status_;
};

}  // namespace

absl::StatusOr<JsonRow> ReadJsonRows(std::istream& json, const JsonRowSink& sink) {
  RowCollector collector(sink);
  nlohmann::json::sax_parse(json, &collector);
  return std::move(collector).Finish();
}

}  // namespace negpath
