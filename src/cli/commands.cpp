#include "cli/commands.hpp"

#include <cerrno>
#include <cstdio>
#include <system_error>

namespace covtour::cli {

Instance read_instance(const InstanceArguments& arguments) {
  Instance instance = Instance::read(arguments.file);
  if (!arguments.rounding.empty())
    instance.set_rounding(arguments.rounding == "none" ? COVTOUR_ROUNDING_NONE : COVTOUR_ROUNDING_NEAREST);
  return instance;
}

void print(const std::string& text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw Error(COVTOUR_ERROR_FILE, "cannot write to standard output: " + std::generic_category().message(errno));
  }
}

}  // namespace covtour::cli
