#pragma once

#include <map>
#include <string>
#include <string_view>

namespace covtour::core {

// Each takes any bytes, and throws only if it has found a fault.
using FuzzTarget = void (*)(std::string_view bytes);

// By name, which is also that of a folder in corpus/.
std::map<std::string, FuzzTarget> fuzz_targets();

// Reads the bytes as a sequence of calls to the C ABI.
void fuzz_abi_calls(std::string_view bytes);

void require_that(bool holds, std::string_view property);

}  // namespace covtour::core
