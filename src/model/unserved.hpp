#pragma once

#include <string>
#include <vector>

#include "model/instance.hpp"

namespace covtour::core {

// From the most basic, in the order of the C ABI's constants.
enum class UnservedReason { no_site, too_large, out_of_reach, dearer_than_prize };

// For files, such as "no_site".
const std::vector<std::string>& unserved_reason_names();
// For people, such as "no site".
const char* unserved_reason_words(UnservedReason reason);

struct Unserved {
  int customer;
  UnservedReason reason;
};

// For each customer, what prevents a trip to it alone. If nothing does, serving it would cost the plan more than its
// prize.
std::vector<Unserved> explain_unserved(const Instance& instance, const std::vector<int>& customers);

}  // namespace covtour::core
