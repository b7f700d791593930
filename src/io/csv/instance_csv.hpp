#pragma once

#include "io/csv/sheet.hpp"
#include "io/read_settings.hpp"
#include "model/instance.hpp"

namespace covtour::core {

// A row for each depot, customer, stop or remote customer, which is also its location. A customer is covered by its own
// site, or by its own radius. Without coordinates the instance has no distances until it gets a matrix.
Instance read_instance_csv(const TableSource& source, const ReadSettings& settings = {});

}  // namespace covtour::core
