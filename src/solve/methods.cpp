#include "solve/methods.hpp"

#include <algorithm>
#include <array>

namespace covtour::core {
namespace {

const char* honours_everything(const Problem& /*problem*/) {
  return nullptr;
}

constexpr std::array kMethods{
    Method{"auto", solve_auto, honours_everything},
};

}  // namespace

const Method& find_method(const std::string& name) {
  return *std::find_if(kMethods.begin(), kMethods.end(), [&](const Method& method) { return name == method.name; });
}

std::vector<std::string> method_names() {
  std::vector<std::string> names;
  for (const Method& method : kMethods) names.emplace_back(method.name);
  return names;
}

}  // namespace covtour::core
