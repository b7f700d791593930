#include "support/helpers.hpp"

#include <cstdlib>
#include <filesystem>

#include "io/base/files.hpp"
#include "io/formats.hpp"
#include "model/error.hpp"

namespace covtour::core {

std::string error_of(const std::function<void()>& action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

double valid_cost(const Instance& instance, const Solution& solution) {
  if (!solution.claims_plan()) return kInfinity;
  const CheckReport report = check(instance, solution);
  for (const Violation& violation : report.violations) ADD_FAILURE() << violation.message;
  return report.cost();
}

Solution solve_for(const Instance& instance, std::int64_t iterations, const std::string& method, int threads) {
  Request request;
  request.options.method = method;
  request.options.iteration_limit = iterations;
  request.options.threads = threads;
  return solve(instance, request);
}

int rounds(int quick, int thorough) {
  return std::getenv("COVTOUR_THOROUGH") == nullptr ? quick : thorough;
}

void PublicData::SetUp() {
  if (!std::filesystem::is_directory(COVTOUR_PUBLIC_DATA))
    GTEST_SKIP() << "no public instance files in " << COVTOUR_PUBLIC_DATA;
}

std::string PublicData::path(const std::string& name) {
  return COVTOUR_PUBLIC_DATA "/" + name;
}

Instance PublicData::read(const std::string& name) {
  return parse_instance(read_file(path(name)), name);
}

std::vector<std::string> PublicData::names_in(const std::string& folder, const std::string& extension) {
  std::vector<std::string> names;
  for (const auto& entry : std::filesystem::directory_iterator(path(folder))) {
    if (entry.path().extension() == extension) names.push_back(folder + "/" + entry.path().stem().string());
  }
  return names;
}

}  // namespace covtour::core
