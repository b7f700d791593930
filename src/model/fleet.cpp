#include "model/fleet.hpp"

#include <type_traits>

namespace covtour::core {
namespace {

// `Terms` is Fleet or const Fleet.
template <typename Terms, typename Visit>
void visit_term(Terms& fleet, Term term, Visit visit) {
  switch (term) {
    case Term::vehicle_cost: return visit(fleet.vehicle_cost);
    case Term::speed: return visit(fleet.speed);
    case Term::max_duration: return visit(fleet.max_duration);
    case Term::distance_cost: return visit(fleet.distance_cost);
    case Term::time_cost: return visit(fleet.time_cost);
    case Term::max_distance: return visit(fleet.max_distance);
    case Term::max_stops: return visit(fleet.max_stops);
    case Term::open_start: return visit(fleet.open_start);
    case Term::open_end: return visit(fleet.open_end);
    case Term::shift_start: return visit(fleet.shift.opens);
    case Term::shift_end: return visit(fleet.shift.closes);
  }
}

}  // namespace

double Fleet::get(Term term) const {
  double value = 0;
  visit_term(*this, term, [&](auto field) { value = static_cast<double>(field); });
  return value;
}

void Fleet::set(Term term, double value) {
  visit_term(*this, term, [&](auto& field) { field = static_cast<std::decay_t<decltype(field)>>(value); });
}

}  // namespace covtour::core
