#pragma once

#include "exact/constraint.hpp"

namespace covtour::core {

// What every relaxation starts with: each customer is served once or left out, and the types, depots and sites have
// their limits.
std::vector<Constraint> basic_constraints(const Variables& variables);

// For a customer whose services are columns of their own: some site of its cover is visited, and a visit brings the
// service that it forces.
void add_cover_rows(const Variables& variables, int customer, std::vector<Constraint>& rows);

// For links that are columns of their own: a stop is entered and left by one type, and a type's routes together use
// no more of anything than their limits add up to.
void add_route_rows(const Variables& variables, std::vector<Constraint>& rows);

}  // namespace covtour::core
