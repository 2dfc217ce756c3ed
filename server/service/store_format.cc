#include "server/service/store_format.h"

#include "proto/wire/columns.h"
#include "proto/wire/request.h"

namespace negpath::server {
namespace {

bool FitsFirstFormat(const v1::Upload& spec) {
  if (spec.has_columns()) return wire::MeaningOf(spec.columns()) == Meaning{};
  v1::ReadOptions rest = spec.file();
  rest.clear_file_name();
  rest.clear_format();
  rest.clear_from_column();
  rest.clear_to_column();
  rest.clear_weight_column();
  return spec.has_file() && rest.ByteSizeLong() == 0;
}

}  // namespace

absl::Status RaiseFormatFor(const v1::Upload& spec, store::Store& store) {
  return FitsFirstFormat(spec) ? absl::OkStatus() : store.RaiseFormat();
}

absl::Status RaiseFormatFor(const v1::Question& question, store::Store& store) {
  const bool is_query = wire::FromProto(question).ok();
  return is_query ? absl::OkStatus() : store.RaiseFormat();
}

}  // namespace negpath::server
