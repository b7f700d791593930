#include "run/cores.hpp"

#ifdef __linux__
#include <sched.h>
#endif

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <fstream>
#include <thread>

namespace covtour::core {
namespace {

std::string first_line(const std::string& path) {
  std::string line;
  std::getline(std::ifstream(path), line);
  return line;
}

// 0 for a word, such as "max".
std::int64_t leading_number(const std::string& text) {
  std::int64_t number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number;
}

// Version 2 has both numbers in one file.
std::optional<int> quota_in(const std::string& folder, bool is_version_2) {
  const std::string line = first_line(folder + (is_version_2 ? "/cpu.max" : "/cpu.cfs_quota_us"));
  const std::int64_t quota = leading_number(line);
  if (quota <= 0) return std::nullopt;
  const std::int64_t period =
      leading_number(is_version_2 ? line.substr(line.find(' ') + 1) : first_line(folder + "/cpu.cfs_period_us"));
  if (period <= 0) return std::nullopt;
  return static_cast<int>(std::min<std::int64_t>(1 + (quota - 1) / period, INT32_MAX));
}

int cores_in_mask() {
#ifdef __linux__
  if (cpu_set_t mask; sched_getaffinity(0, sizeof mask, &mask) == 0) return CPU_COUNT(&mask);
#endif
  return std::max(1, static_cast<int>(std::thread::hardware_concurrency()));
}

}  // namespace

std::optional<int> cpu_quota(const std::string& root) {
  std::optional<int> least;
  std::ifstream groups(root + "/proc/self/cgroup");
  // Each line is "number:controllers:path". Version 2 names no controllers.
  for (std::string line; std::getline(groups, line);) {
    const std::size_t start = line.find(':') + 1;
    const std::size_t end = line.find(':', start);
    if (end == std::string::npos) continue;
    const bool is_version_2 = start == end;
    if (!is_version_2 && (',' + line.substr(start, end - start) + ',').find(",cpu,") == std::string::npos) continue;
    const std::string mount = root + (is_version_2 ? "/sys/fs/cgroup" : "/sys/fs/cgroup/cpu");
    // In a container the path may be the host's, and only the mount's own folder exists.
    std::string path = line.substr(end + 1) + '/';
    for (std::size_t slash = 0; (slash = path.rfind('/')) != std::string::npos;) {
      path.erase(slash);
      const std::optional<int> quota = quota_in(mount + path, is_version_2);
      if (quota && (!least || *quota < *least)) least = quota;
    }
  }
  return least;
}

int usable_cores() {
  const int cores = cores_in_mask();
#ifdef __linux__
  if (cores > 1) return std::min(cores, cpu_quota("").value_or(cores));
#endif
  return cores;
}

}  // namespace covtour::core
