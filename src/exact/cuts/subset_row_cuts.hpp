#pragma once

#include "exact/constraint.hpp"

namespace covtour::core {

struct SubsetRows {
  std::vector<SharedConstraint> added;
  std::vector<SharedConstraint> replaced;  // each by an added cut on the same customers with more memory
};

// The subset-row cuts on three or five customers that the routes in use violate most. A limited memory is just large
// enough for those routes, and no site is in more cuts than a label has bits for.
SubsetRows separate_subset_rows(const Variables& variables, const std::vector<UsedBundle>& in_use,
                                const std::vector<SharedConstraint>& present, int how_many, bool limit_memory);

SharedConstraint with_full_memory(const Constraint& cut);

}  // namespace covtour::core
