#include "search/anneal/budget.hpp"

#include <algorithm>

namespace covtour::core {
namespace {

// With both limits the clock counts only in its second half: a run that ends before then repeats exactly, and one that
// does not still cools down by its deadline.
double share_used(std::int64_t steps_done, std::int64_t steps, double elapsed, double seconds) {
  const double by_clock = seconds > 0 ? elapsed / seconds : 1;
  if (steps == kNoLimit) return by_clock;
  return std::max(steps > 0 ? static_cast<double>(steps_done) / static_cast<double>(steps) : 1, 2 * by_clock - 1);
}

}  // namespace

double Slice::used(std::int64_t steps_done, double start, double now) const {
  return share_used(steps_done, steps, now - start, end - start);
}

Slice Slice::part(int index, int parts, double now) const {
  if (steps == kNoLimit) return {kNoLimit, now + (end - now) / (parts - index)};
  return {even_share(steps, parts, index), end};
}

Budget::Budget(const Run& run, std::int64_t steps, double seconds)
    : run_(run), first_step_(run.iterations()), steps_(steps), start_(run.seconds()), seconds_(seconds) {}

Budget::Budget(const Run& run)
    : Budget(run, run.limits().iterations == kNoLimit ? kNoLimit : run.limits().iterations - run.iterations(),
             std::max(0.0, run.seconds_left())) {}

Budget Budget::rest(double share) const {
  std::int64_t steps = is_timed() ? kNoLimit : steps_ - steps_done();
  if (!is_timed() && share < 1) steps = static_cast<std::int64_t>(share * static_cast<double>(steps));
  return {run_, steps, share * std::max(0.0, start_ + seconds_ - run_.seconds())};
}

double Budget::used() const {
  return std::min(1.0, share_used(steps_done(), steps_, run_.seconds() - start_, seconds_));
}

double Budget::total_steps() const {
  constexpr double kFirstGuessStepsPerSecond = 8e5;
  constexpr int kTellingSteps = 30'000;
  constexpr double kTellingShare = 0.1;
  if (steps_ != kNoLimit) return static_cast<double>(steps_);
  // The first moments go into setting up, and say little of the speed.
  const double elapsed = run_.seconds() - start_;
  if (steps_done() == 0 || (steps_done() < kTellingSteps && elapsed < kTellingShare * seconds_))
    return kFirstGuessStepsPerSecond * seconds_;
  return static_cast<double>(steps_done()) / elapsed * seconds_;
}

std::vector<Slice> Budget::slices(double steps_each, int workers) const {
  const double now = run_.seconds();
  const double end = start_ + seconds_;
  const double round_steps = std::max(1.0, steps_each) * workers;
  // A remainder of less than half a round is added to this one.
  if (steps_ == kNoLimit) {
    const double length = round_steps / total_steps() * seconds_;
    return std::vector<Slice>(workers, {kNoLimit, now + 1.5 * length > end ? end : now + length});
  }
  const std::int64_t left = steps_ - steps_done();
  const std::int64_t steps =
      1.5 * round_steps > static_cast<double>(left) ? left : static_cast<std::int64_t>(round_steps);
  std::vector<Slice> shares(workers);
  for (int worker = 0; worker < workers; ++worker) shares[worker] = {even_share(steps, workers, worker), end};
  return shares;
}

}  // namespace covtour::core
