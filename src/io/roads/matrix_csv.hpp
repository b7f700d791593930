#pragma once

#include "io/csv/sheet.hpp"
#include "model/instance.hpp"

namespace covtour::core {

// Gives an instance the distances of a square table, or of rows of from, to and distance, keyed by its ids and
// unrounded. Customers with a radius of their own are covered afresh. Rows with a duration give the travel times too.
void read_matrix_csv(Instance& instance, const TableSource& source);
// The travel times alone, in the same forms.
void read_times_csv(Instance& instance, const TableSource& source);

}  // namespace covtour::core
