#pragma once

#include <optional>
#include <string>

namespace covtour::core {

// The cores that the calling thread may use now: those of its affinity mask, within its container's CPU quota.
int usable_cores();

// The least CPU quota of this process's control groups (version 1 or 2) and their ancestors, in cores, rounded up.
// `root` goes before the paths /proc and /sys.
std::optional<int> cpu_quota(const std::string& root);

}  // namespace covtour::core
