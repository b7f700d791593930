#pragma once

#include "io/csv/sheet.hpp"
#include "io/read_settings.hpp"
#include "model/instance.hpp"

namespace covtour::core {

// A row for each depot, customer, stop or remote customer, which is also its location. A customer is covered by its own
// site, or by its own radius. Without coordinates the instance has no distances until it gets a matrix.
Instance read_instance_csv(const TableSource& source, const ReadSettings& settings = {});

// A site's capacity of 0 is no limit: tables often fill the column with 0 in the rows that are not depots.
bool reads_as_no_site_limit(const Amounts& capacity);

}  // namespace covtour::core
