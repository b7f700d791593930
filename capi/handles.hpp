#pragma once

#include <atomic>
#include <memory>
#include <mutex>
#include <optional>

#include "arguments.hpp"
#include "guard.hpp"
#include "model/checker.hpp"
#include "model/front.hpp"

// Copy on write: solves and solutions share the data, and an edit copies it first while any of them holds it.
struct covtour_instance {
 public:
  explicit covtour_instance(covtour::core::Instance instance)
      : data_(std::make_shared<covtour::core::Instance>(std::move(instance))) {}
  explicit covtour_instance(const std::shared_ptr<const covtour::core::Instance>& shared)
      : data_(std::const_pointer_cast<covtour::core::Instance>(shared)) {}

  const covtour::core::Instance& view() const { return *data_; }
  std::shared_ptr<const covtour::core::Instance> share() const { return data_; }
  covtour::core::Instance& edit() {
    if (data_.use_count() > 1) data_ = std::make_shared<covtour::core::Instance>(*data_);
    std::atomic_thread_fence(std::memory_order_acquire);  // after the reads of a thread that has just let go of it
    return *data_;
  }

 private:
  std::shared_ptr<covtour::core::Instance> data_;
};

struct covtour_solution {
 public:
  covtour_solution(std::shared_ptr<const covtour::core::Instance> instance, covtour::core::Solution solution,
                   std::optional<covtour::core::CheckReport> report = {})
      : instance_(std::move(instance)), data_(std::move(solution)), report_(std::move(report)) {}

  const covtour::core::Instance& instance() const { return *instance_; }
  const std::shared_ptr<const covtour::core::Instance>& share_instance() const { return instance_; }
  const covtour::core::Solution& view() const { return data_; }
  std::unique_ptr<covtour_solution> clone() const { return std::make_unique<covtour_solution>(instance_, data_); }

  const covtour::core::CheckReport& report() const {
    std::unique_lock lock(mutex_);
    if (report_) return *report_;
    lock.unlock();  // the host's rule may wait for a lock of its own, which another reader holds
    covtour::core::CheckReport made = check(*instance_, data_);
    lock.lock();
    if (!report_) report_ = std::move(made);
    return *report_;
  }

  void add_route(covtour::core::SolutionRoute route) {
    data_.routes.push_back(std::move(route));
    drop_claims();
  }
  void set_route_type(int route, int type) {
    data_.routes[route].type = type;
    drop_claims();
  }

 private:
  // What was claimed about the old routes does not hold for the new ones.
  void drop_claims() {
    data_.status = covtour::core::Status::feasible;
    data_.stated_cost.reset();
    data_.reason.clear();
    report_.reset();
  }

  std::shared_ptr<const covtour::core::Instance> instance_;
  covtour::core::Solution data_;
  mutable std::mutex mutex_;
  mutable std::optional<covtour::core::CheckReport> report_;
};

struct covtour_front {
  std::shared_ptr<const covtour::core::Instance> instance;
  covtour::core::RadiusFront data;
};

namespace covtour::core {

inline std::int32_t status_constant(Status status) {
  return COVTOUR_STATUS_OPTIMAL + static_cast<std::int32_t>(status);
}

// The figures that solutions and events have in common; empty for any other.
inline std::optional<double> common_figure(std::int32_t figure, double cost, double lower_bound, double seconds,
                                           std::int64_t iterations) {
  switch (figure) {
    case COVTOUR_FIGURE_COST: return cost;
    case COVTOUR_FIGURE_LOWER_BOUND: return lower_bound;
    case COVTOUR_FIGURE_GAP: return relative_gap(cost, lower_bound);
    case COVTOUR_FIGURE_SECONDS: return seconds;
    case COVTOUR_FIGURE_ITERATIONS: return static_cast<double>(iterations);
    default: return std::nullopt;
  }
}

}  // namespace covtour::core
