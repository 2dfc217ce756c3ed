#include "proto/wire/request.h"

#include <algorithm>
#include <climits>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "core/base/status_macros.h"
#include "core/formats/text.h"
#include "proto/wire/strings.h"

namespace negpath::wire {
namespace {

using google::protobuf::FieldDescriptor;
using google::protobuf::Message;

// Each table starts with the default.
constexpr std::pair<BackendKind, v1::Backend> kBackends[] = {
    {BackendKind::kParallel, v1::BACKEND_PARALLEL},
    {BackendKind::kCongest, v1::BACKEND_CONGEST},
    {BackendKind::kQuantum, v1::BACKEND_QUANTUM}};
constexpr std::pair<Algorithm, v1::Algorithm> kAlgorithms[] = {
    {Algorithm::kAuto, v1::ALGORITHM_AUTO},
    {Algorithm::kScaleDown, v1::ALGORITHM_SCALEDOWN},
    {Algorithm::kPaper, v1::ALGORITHM_PAPER},
    {Algorithm::kBellmanFord, v1::ALGORITHM_BELLMAN_FORD}};
constexpr std::pair<CongestOracle, v1::CongestOracle> kCongestOracles[] = {
    {CongestOracle::kBellmanFord, v1::CONGEST_ORACLE_BELLMAN_FORD},
    {CongestOracle::kSkeleton, v1::CONGEST_ORACLE_SKELETON}};
constexpr std::pair<QueryModel, v1::QueryModel> kQueryModels[] = {
    {QueryModel::kList, v1::QUERY_MODEL_LIST}, {QueryModel::kMatrix, v1::QUERY_MODEL_MATRIX}};

template <typename Core, typename Wire, size_t N>
Wire WireValue(const std::pair<Core, Wire> (&table)[N], Core value) {
  for (const auto& [core, wire] : table) {
    if (core == value) return wire;
  }
  return table[0].second;
}

template <typename Core, typename Wire, size_t N>
Core CoreValue(const std::pair<Core, Wire> (&table)[N], Wire value) {
  for (const auto& [core, wire] : table) {
    if (wire == value) return core;
  }
  return table[0].first;
}

absl::Status Unsupported(const std::string& what) {
  return absl::UnimplementedError(absl::StrCat("this server does not support ", what));
}

absl::Status CheckField(const Message& message, const FieldDescriptor* field) {
  const google::protobuf::Reflection& reflection = *message.GetReflection();
  if (field->type() == FieldDescriptor::TYPE_ENUM && !field->is_repeated()) {
    const int number = reflection.GetEnumValue(message, field);
    if (field->enum_type()->FindValueByNumber(number) != nullptr) return absl::OkStatus();
    return Unsupported(absl::StrCat("the value ", number, " of ", field->full_name()));
  }
  if (field->type() != FieldDescriptor::TYPE_MESSAGE) return absl::OkStatus();
  if (!field->is_repeated()) return CheckSupported(reflection.GetMessage(message, field));
  for (int i = 0; i < reflection.FieldSize(message, field); ++i) {
    NEGPATH_RETURN_IF_ERROR(CheckSupported(reflection.GetRepeatedMessage(message, field, i)));
  }
  return absl::OkStatus();
}

int ClampedToInt(uint32_t n) { return static_cast<int>(std::min<uint32_t>(n, INT_MAX)); }

}  // namespace

absl::Status CheckSupported(const Message& request) {
  const google::protobuf::Reflection& reflection = *request.GetReflection();
  if (const auto& unknown = reflection.GetUnknownFields(request); !unknown.empty()) {
    return Unsupported(
        absl::StrCat("field ", unknown.field(0).number(), " of ", request.GetTypeName()));
  }
  std::vector<const FieldDescriptor*> fields;
  reflection.ListFields(request, &fields);
  for (const FieldDescriptor* field : fields) NEGPATH_RETURN_IF_ERROR(CheckField(request, field));
  return absl::OkStatus();
}

v1::SolveOptions ToProto(const SolveOptions& options) {
  v1::SolveOptions message;
  message.set_backend(WireValue(kBackends, options.backend));
  message.set_algorithm(WireValue(kAlgorithms, options.algorithm));
  message.set_threads(std::max(options.threads, 0));
  message.set_seed(options.seed);
  message.set_congest_oracle(WireValue(kCongestOracles, options.congest_oracle));
  message.set_query_model(WireValue(kQueryModels, options.query_model));
  message.set_failure_probability(options.failure_probability);
  message.set_max_attempts(std::max(options.max_attempts, 0));
  return message;
}

SolveOptions FromProto(const v1::SolveOptions& options) {
  SolveOptions result;
  result.backend = CoreValue(kBackends, options.backend());
  result.algorithm = CoreValue(kAlgorithms, options.algorithm());
  result.threads = ClampedToInt(options.threads());
  result.seed = options.seed();
  result.congest_oracle = CoreValue(kCongestOracles, options.congest_oracle());
  result.query_model = CoreValue(kQueryModels, options.query_model());
  if (options.has_failure_probability()) result.failure_probability = options.failure_probability();
  if (options.has_max_attempts()) result.max_attempts = ClampedToInt(options.max_attempts());
  return result;
}

v1::ReadOptions ToProto(const ReadOptions& options) {
  v1::ReadOptions message;
  message.set_file_name(AsUtf8(options.file_name));
  if (options.format != Format::kAuto) {
    message.set_format(std::string(WireValue(kFormatNames, options.format)));
  }
  message.set_from_column(AsUtf8(options.from_column));
  message.set_to_column(AsUtf8(options.to_column));
  message.set_weight_column(AsUtf8(options.weight_column));
  message.set_undirected(options.undirected);
  message.set_transpose(options.transpose);
  if (options.precision) message.set_precision(*options.precision);
  if (options.weights == WeightKind::kRate) message.set_weights(v1::WEIGHT_KIND_RATE);
  message.set_default_weight(AsUtf8(options.default_weight));
  if (options.header) message.set_header(*options.header);
  message.set_delimiter(AsUtf8(options.delimiter));
  message.set_decimal_mark(AsUtf8(options.decimal_mark));
  message.set_encoding(AsUtf8(options.encoding));
  return message;
}

absl::StatusOr<ReadOptions> FromProto(const v1::ReadOptions& options) {
  ReadOptions result;
  result.format = CoreValue(kFormatNames, std::string_view(options.format()));
  if (result.format == Format::kAuto && !options.format().empty() && options.format() != "auto") {
    return Unsupported(absl::StrCat("the format ", Quote(options.format())));
  }
  result.file_name = options.file_name();
  result.from_column = options.from_column();
  result.to_column = options.to_column();
  result.weight_column = options.weight_column();
  result.undirected = options.undirected();
  result.transpose = options.transpose();
  if (options.has_precision()) result.precision = ClampedToInt(options.precision());
  if (options.weights() == v1::WEIGHT_KIND_RATE) result.weights = WeightKind::kRate;
  result.default_weight = options.default_weight();
  if (options.has_header()) result.header = options.header();
  result.delimiter = options.delimiter();
  result.decimal_mark = options.decimal_mark();
  result.encoding = options.encoding();
  return result;
}

}  // namespace negpath::wire
