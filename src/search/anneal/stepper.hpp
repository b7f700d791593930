#pragma once

#include <memory>

#include "model/plan.hpp"
#include "run/random.hpp"
#include "search/parts.hpp"
#include "search/state/route_store.hpp"
#include "search/state/score.hpp"
#include "search/tables/tables.hpp"

namespace covtour::core {

// A plan, and the step of the annealing that changes it. Everything behind this class is compiled for each set of
// rules; nothing in front of it is.
class Stepper {
 public:
  virtual ~Stepper() = default;

  // Takes a sound plan.
  virtual void load(const Plan& plan) = 0;
  // Whether each customer is served or has a prize.
  virtual bool is_complete() const = 0;
  // Serves whoever is unserved, each at the least cost. Those with a prize are tried only if there are no routes.
  virtual void complete() = 0;
  // Returns whether the step was accepted. `arc_cost` is the size of a typical change.
  virtual bool step(double temperature, double arc_cost) = 0;
  virtual void store(Plan& plan) const = 0;

  virtual const Score& score() const = 0;
  // Clears the score's rounding errors.
  virtual void recount() = 0;
  virtual const RouteStore& routes() const = 0;
  // The cost of a route's stop at a site, and of its covers.
  virtual double service_cost(int site, int route) const = 0;

  virtual Penalties first_penalties(double trip_cost) const = 0;
  virtual void set_penalties(const Penalties& penalties) = 0;
};

// With the smallest set of rules that the problem's features allow.
std::unique_ptr<Stepper> make_stepper(const Tables& tables, Random random, const Parts& parts);

}  // namespace covtour::core
