#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <csignal>

#include "cli/system.hpp"

namespace covtour::cli::os {

std::vector<std::string> arguments(int argc, char** argv) {
  return {argv + std::min(argc, 1), argv + argc};
}

void prepare_streams() {}

bool has_terminal() {
  return isatty(STDERR_FILENO) != 0;
}

void on_interrupt(void (*handler)()) {
  static std::atomic<void (*)()> current;
  current = handler;
  struct sigaction action {};
  action.sa_handler = [](int /*signal*/) { current.load()(); };
  action.sa_flags = SA_RESTART;
  sigaction(SIGINT, &action, nullptr);
  sigaction(SIGTERM, &action, nullptr);
  // Under nohup, the solve is meant to outlive its terminal.
  struct sigaction former {};
  if (sigaction(SIGHUP, nullptr, &former) == 0 && former.sa_handler != SIG_IGN) sigaction(SIGHUP, &action, nullptr);
}

bool is_standard_output(const std::filesystem::path& path) {
  struct stat named {};
  struct stat output {};
  return stat(path.c_str(), &named) == 0 && fstat(STDOUT_FILENO, &output) == 0 && named.st_dev == output.st_dev &&
         named.st_ino == output.st_ino;
}

bool is_writable(const std::filesystem::path& path) {
  return access(path.c_str(), W_OK) == 0;
}

bool is_same_name(const std::filesystem::path& one, const std::filesystem::path& other) {
  return one == other;
}

}  // namespace covtour::cli::os
