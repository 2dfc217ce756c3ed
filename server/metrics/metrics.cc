#include "server/metrics/metrics.h"

#include <prometheus/counter.h>
#include <prometheus/gauge.h>
#include <prometheus/histogram.h>
#include <prometheus/registry.h>
#include <prometheus/text_serializer.h>

#include <algorithm>
#include <utility>

namespace negpath::server {
namespace {

using Counters = prometheus::Family<prometheus::Counter>;
using Histograms = prometheus::Family<prometheus::Histogram>;

// By code, spelled as Go's interceptors spell them, which existing dashboards expect.
constexpr const char* kCodeLabels[] = {
    "OK",       "Canceled",       "Unknown",          "InvalidArgument",   "DeadlineExceeded",
    "NotFound", "AlreadyExists",  "PermissionDenied", "ResourceExhausted", "FailedPrecondition",
    "Aborted",  "OutOfRange",     "Unimplemented",    "Internal",          "Unavailable",
    "DataLoss", "Unauthenticated"};

// Calls take from a fraction of a millisecond to an hour.
const prometheus::Histogram::BucketBoundaries& SecondsBuckets() {
  static const auto* const buckets = new prometheus::Histogram::BucketBoundaries{
      0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60, 300, 3600};
  return *buckets;
}

prometheus::MetricFamily ToFamily(const Reading& reading) {
  const bool counter = reading.name.ends_with("_total");
  prometheus::ClientMetric metric;
  (counter ? metric.counter.value : metric.gauge.value) = reading.value;
  return {reading.name,
          reading.help,
          counter ? prometheus::MetricType::Counter : prometheus::MetricType::Gauge,
          {metric}};
}

}  // namespace

struct Metrics::Families {
  Counters& Counter(const char* name, const char* help) {
    return prometheus::BuildCounter().Name(name).Help(help).Register(registry);
  }
  Histograms& Histogram(const char* name, const char* help) {
    return prometheus::BuildHistogram().Name(name).Help(help).Register(registry);
  }

  void StartAtZero();
  void Count(const CongestStats& stats);
  void Count(const QuantumStats& stats);

  prometheus::Registry registry;
  Counters& started = Counter("grpc_server_started_total", "Calls started.");
  Counters& handled = Counter("grpc_server_handled_total", "Calls ended, by status code.");
  Counters& received = Counter("grpc_server_msg_received_total", "Messages received.");
  Counters& sent = Counter("grpc_server_msg_sent_total", "Messages sent.");
  Histograms& handling = Histogram("grpc_server_handling_seconds", "The duration of calls.");

  Counters& refusals = Counter("negpath_refusals_total", "Calls refused for want of resources.");
  Counters& jobs = Counter("negpath_jobs_total", "Jobs ended, and attempts cut short.");
  prometheus::Histogram& queue_wait =
      Histogram("negpath_queue_wait_seconds", "From a job's creation to its first attempt.")
          .Add({}, SecondsBuckets());
  Counters& solves = Counter("negpath_solves_total", "Runs of the solver, for jobs and calls.");
  Histograms& solve_time = Histogram("negpath_solve_seconds", "From a loaded graph to its answer.");
  Counters& oracle_calls =
      Counter("negpath_oracle_calls_total", "Calls of the non-negative oracle.");
  Counters& edge_scans = Counter("negpath_edge_scans_total", "Edges read by the solver.");
  Counters& scales = Counter("negpath_scales_total", "Scales of the reduction.");
  Counters& decompositions =
      Counter("negpath_decompositions_total", "Low-diameter decompositions.");
  Counters& rounds = Counter("negpath_congest_rounds_total", "Simulated rounds.");
  Counters& messages = Counter("negpath_congest_messages_total", "Simulated messages.");
  Counters& payload = Counter("negpath_congest_sent_bytes_total", "Simulated bits, divided by 8.");
  Counters& queries = Counter("negpath_quantum_queries_total", "Simulated edge queries.");
  Counters& phase_rounds = Counter("negpath_congest_phase_rounds_total", "Rounds by phase.");
  Counters& phase_messages = Counter("negpath_congest_phase_messages_total", "Messages by phase.");
  Counters& phase_payload = Counter("negpath_congest_phase_sent_bytes_total", "Bytes by phase.");
  Counters& phase_queries = Counter("negpath_quantum_phase_queries_total", "Queries by phase.");
  Counters& whole_graph_queries =
      Counter("negpath_quantum_whole_graph_queries_total",
              "Queries that reading each graph whole would have taken.");
  Counters& checker_reads =
      Counter("negpath_quantum_checker_reads_total", "Edges read by the classical checker.");
  Counters& attempts = Counter("negpath_quantum_attempts_total", "Attempts, failed ones too.");
};

// Prometheus sees the first increase of a series only if it has seen the series at 0, and the first
// full disk or interrupted job is the one that an alert must not miss.
void Metrics::Families::StartAtZero() {
  for (Counters* family :
       {&rounds, &messages, &payload, &queries, &whole_graph_queries, &checker_reads, &attempts}) {
    family->Add({});
  }
  for (const char* reason : {"QUEUE_FULL", "MEMORY_BUSY", "TOO_MANY_CALLS", "TOO_LARGE",
                             "RESULT_TOO_LARGE", "RESOURCE_EXHAUSTED"}) {
    refusals.Add({{"reason", reason}});
  }
  for (const char* backend : {"parallel", "congest", "quantum"}) {
    for (const char* outcome : {"succeeded", "failed", "cancelled", "requeued", "interrupted"}) {
      jobs.Add({{"backend", backend}, {"outcome", outcome}});
    }
    for (const char* outcome : {"answered", "negative_cycle", "stopped", "failed"}) {
      solves.Add({{"backend", backend}, {"outcome", outcome}});
    }
    solve_time.Add({{"backend", backend}}, SecondsBuckets());
    for (Counters* family : {&oracle_calls, &edge_scans, &scales, &decompositions}) {
      family->Add({{"backend", backend}});
    }
  }
}

void Metrics::Families::Count(const CongestStats& stats) {
  rounds.Add({}).Increment(stats.rounds);
  messages.Add({}).Increment(stats.messages);
  payload.Add({}).Increment(stats.bits / 8.0);
  for (const CongestPhaseStats& phase : stats.phases) {
    const prometheus::Labels labels = {{"phase", phase.phase}};
    phase_rounds.Add(labels).Increment(phase.rounds);
    phase_messages.Add(labels).Increment(phase.messages);
    phase_payload.Add(labels).Increment(phase.bits / 8.0);
  }
}

void Metrics::Families::Count(const QuantumStats& stats) {
  queries.Add({}).Increment(stats.queries);
  whole_graph_queries.Add({}).Increment(stats.whole_graph_queries);
  checker_reads.Add({}).Increment(stats.checker_reads);
  attempts.Add({}).Increment(stats.attempts);
  for (const QuantumPhaseStats& phase : stats.phases) {
    phase_queries.Add({{"phase", phase.phase}}).Increment(phase.queries);
  }
}

void MethodMetrics::Started() const { started_->Increment(); }
void MethodMetrics::Received() const { received_->Increment(); }
void MethodMetrics::Sent() const { sent_->Increment(); }

void MethodMetrics::Handled(absl::StatusCode code, absl::Duration time) const {
  handled_[std::min(static_cast<size_t>(code), handled_.size() - 1)]->Increment();
  seconds_->Observe(absl::ToDoubleSeconds(time));
}

Metrics::Metrics() : families_(std::make_unique<Families>()) {
  prometheus::BuildGauge()
      .Name("negpath_build_info")
      .Help("Always 1; the label gives the version.")
      .Register(families_->registry)
      .Add({{"version", NEGPATH_VERSION}})
      .Set(1);
  families_->StartAtZero();
}

Metrics::~Metrics() = default;

MethodMetrics Metrics::AddMethod(const std::string& service, const std::string& method,
                                 const std::string& type) {
  prometheus::Labels labels = {
      {"grpc_service", service}, {"grpc_method", method}, {"grpc_type", type}};
  MethodMetrics series;
  series.started_ = &families_->started.Add(labels);
  series.received_ = &families_->received.Add(labels);
  series.sent_ = &families_->sent.Add(labels);
  series.seconds_ = &families_->handling.Add(labels, SecondsBuckets());
  for (const char* code : kCodeLabels) {
    labels["grpc_code"] = code;
    series.handled_.push_back(&families_->handled.Add(labels));
  }
  return series;
}

void Metrics::CountRefusal(const std::string& reason) {
  families_->refusals.Add({{"reason", reason}}).Increment();
}

void Metrics::CountJob(const std::string& backend, const std::string& outcome) {
  families_->jobs.Add({{"backend", backend}, {"outcome", outcome}}).Increment();
}

void Metrics::ObserveQueueWait(absl::Duration wait) {
  families_->queue_wait.Observe(absl::ToDoubleSeconds(wait));
}

void Metrics::CountSolve(const std::string& backend, const std::string& outcome,
                         const Stats* stats) {
  Families& all = *families_;
  all.solves.Add({{"backend", backend}, {"outcome", outcome}}).Increment();
  if (stats == nullptr) return;
  const prometheus::Labels labels = {{"backend", backend}};
  all.solve_time.Add(labels, SecondsBuckets()).Observe(stats->solve_seconds);
  all.oracle_calls.Add(labels).Increment(stats->oracle_calls);
  all.edge_scans.Add(labels).Increment(stats->edge_scans);
  all.scales.Add(labels).Increment(stats->scales);
  all.decompositions.Add(labels).Increment(stats->decompositions);
  if (stats->congest) all.Count(*stats->congest);
  if (stats->quantum) all.Count(*stats->quantum);
}

std::string Metrics::Render(const std::vector<Reading>& readings) const {
  std::vector<prometheus::MetricFamily> families = families_->registry.Collect();
  for (const Reading& reading : readings) families.push_back(ToFamily(reading));
  return prometheus::TextSerializer().Serialize(families);
}

}  // namespace negpath::server
