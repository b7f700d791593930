#include "model/load_scale.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "model/error.hpp"
#include "model/parse_number.hpp"

namespace covtour::core {
namespace {

struct Decimal {
  Load digits = 0;
  int exponent = 0;
};

Decimal shortest_decimal(double value) {
  if (value == std::floor(value) && value <= kLargestQuantity) return {static_cast<Load>(value), 0};
  std::array<char, 32> text{};
  const char* end = std::to_chars(text.data(), text.data() + text.size(), value, std::chars_format::scientific).ptr;
  Decimal decimal{0, 1};
  const char* at = text.data();
  for (; *at != 'e'; ++at) {
    if (*at == '.') continue;
    decimal.digits = decimal.digits * 10 + (*at - '0');
    --decimal.exponent;
  }
  int power = 0;
  std::from_chars(at + 2, end, power);
  decimal.exponent += at[1] == '-' ? -power : power;
  return decimal;
}

// Rounded down, demands and capacities alike, so that a demand equal to a capacity fits.
Load in_units(double value, int decimals) {
  auto [digits, exponent] = shortest_decimal(value);
  for (exponent += decimals; exponent > 0; --exponent) {
    if (digits > kUnlimitedLoad / 10) return kUnlimitedLoad;
    digits *= 10;
  }
  for (; exponent < 0; ++exponent) digits /= 10;
  return digits;
}

}  // namespace

double require_countable_demand(const Instance& instance, int dimension) {
  double total = 0;
  for (const Customer& customer : instance.customers) {
    total += customer.demand[dimension];
    if (total > kLargestQuantity) {
      fail(ErrorKind::instance, "the sum of the demands overflows at customer {}: it may be at most {}", customer.id,
           kLargestQuantity);
    }
  }
  return total;
}

LoadScale::LoadScale(const Instance& instance, int dimension) {
  const double total = require_countable_demand(instance, dimension);
  if (total == 0) return;
  for (const Customer& customer : instance.customers)
    decimals_ = std::max(decimals_, -shortest_decimal(customer.demand[dimension]).exponent);
  decimals_ = std::min(decimals_, static_cast<int>(std::log10(kLargestQuantity) - std::log10(total)));
}

std::vector<LoadScale> load_scales(const Instance& instance) {
  std::vector<LoadScale> scales;
  scales.reserve(instance.dimensions());
  for (int dimension = 0; dimension < instance.dimensions(); ++dimension) scales.emplace_back(instance, dimension);
  return scales;
}

Load LoadScale::demand(double value) const {
  return value == 0 ? 0 : std::max<Load>(1, in_units(value, decimals_));
}

Load LoadScale::capacity(double value) const {
  if (value == kInfinity) return kUnlimitedLoad;
  const Load units = in_units(value, decimals_);
  // This adds nothing unless a demand has some 15 digits, the last of which are then the noise of a computation.
  return decimals_ == 0 ? units : std::min(kUnlimitedLoad, units + units / static_cast<Load>(1 / kLoadTolerance));
}

double LoadScale::to_double(Load load) const {
  return parse_double(fmt::format("{}e-{}", load, decimals_)).value_or(0);
}

}  // namespace covtour::core
