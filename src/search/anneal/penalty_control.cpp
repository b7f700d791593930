#include "search/anneal/penalty_control.hpp"

#include <cmath>

#include "search/tuning.hpp"

namespace covtour::core {
namespace {

constexpr double kHighestFirstPenalty = 1e100;  // an infinite one times no excess would be NaN
// As multiples of the first penalty.
constexpr double kLowestPenalty = 1e-4;
constexpr double kProhibitivePenalty = 1e6;
constexpr double kHighestPenalty = 1e20;

}  // namespace

PenaltyControl::PenaltyControl(const Penalties& first) : first_(first) {
  for (double& penalty : first_) penalty = std::min(penalty, kHighestFirstPenalty);
  penalties_ = first_;
}

Penalties PenaltyControl::factors() const {
  Penalties factors;
  for (int limit = 0; limit < kLimitCount; ++limit)
    factors[limit] = first_[limit] > 0 ? penalties_[limit] / first_[limit] : 1;
  return factors;
}

void PenaltyControl::set_factors(const Penalties& factors) {
  for (int limit = 0; limit < kLimitCount; ++limit) penalties_[limit] = first_[limit] * factors[limit];
}

void PenaltyControl::scale(double factor) {
  for (double& penalty : penalties_) penalty *= factor;
}

Penalties PenaltyControl::prohibitive() const {
  Penalties penalties = first_;
  for (double& penalty : penalties) penalty *= kProhibitivePenalty;
  return penalties;
}

void PenaltyControl::release_if_stuck(const Score& score) {
  constexpr double kDwarfing = 100;
  for (int limit = 0; limit < kLimitCount; ++limit) {
    if (score.broken[limit] > 0 && penalties_[limit] * score.excess[limit] > kDwarfing * score.cost &&
        penalties_[limit] > kDwarfing * first_[limit])
      penalties_[limit] = first_[limit] / kDwarfing;
  }
}

void PenaltyControl::adapt(double wanted_share, bool urgent) {
  for (int limit = 0; limit < kLimitCount; ++limit) {
    const int within = std::exchange(steps_within_[limit], 0);
    const double change = urgent && within == 0 ? tuning::kUrgentPenaltyGain * steps_
                                                : tuning::kPenaltyGain * (wanted_share * steps_ - within);
    penalties_[limit] = std::clamp(penalties_[limit] * std::exp(change), first_[limit] * kLowestPenalty,
                                   first_[limit] * kHighestPenalty);
  }
  steps_ = 0;
}

}  // namespace covtour::core
