#include "server/metrics/host.h"

#include <unistd.h>

#include <ctime>
#include <filesystem>
#include <fstream>

#include "server/machine.h"

namespace negpath::server {
namespace {

const std::time_t kProcessStart = std::time(nullptr);

}  // namespace

std::vector<Reading> ProcessReadings() {
  const Machine machine = InspectMachine();
  std::vector<Reading> readings = {
      {"negpath_machine_cores", "Of the machine, or of the cgroup if it has fewer.",
       static_cast<double>(machine.cores)},
      {"negpath_machine_memory_bytes", "Of the machine, or of the cgroup if it has less.",
       static_cast<double>(machine.memory_bytes)},
      {"process_start_time_seconds", "When the process started, since 1970.",
       static_cast<double>(kProcessStart)},
      {"process_cpu_seconds_total", "User and system time of all threads.",
       static_cast<double>(std::clock()) / CLOCKS_PER_SEC}};
  if (double mapped = 0, resident = 0; std::ifstream("/proc/self/statm") >> mapped >> resident) {
    readings.push_back(
        {"process_resident_memory_bytes", "Memory in use.", resident * sysconf(_SC_PAGESIZE)});
  }
  return readings;
}

std::vector<Reading> DiskReadings(const std::string& directory) {
  std::error_code error;
  const std::filesystem::space_info space = std::filesystem::space(directory, error);
  if (error || space.capacity == 0) return {};
  return {{"negpath_disk_size_bytes", "Of the data directory's file system.",
           static_cast<double>(space.capacity)},
          {"negpath_disk_free_bytes", "What the server may still write there.",
           static_cast<double>(space.available)}};
}

}  // namespace negpath::server
