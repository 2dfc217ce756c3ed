// What the kernel says about this process, its control group and its disk.
#pragma once

#include <string>
#include <vector>

#include "server/metrics/metrics.h"

namespace negpath::server {

// The process_ series that every Prometheus client has, and the limits to compare them with.
std::vector<Reading> ProcessReadings();

// Of the file system that holds `directory`. None if it is gone, or reports no size.
std::vector<Reading> DiskReadings(const std::string& directory);

}  // namespace negpath::server
