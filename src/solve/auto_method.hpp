#pragma once

#include "search/anneal/budget.hpp"
#include "solve/methods.hpp"

namespace covtour::core {

// The steps of a search that is given no limit.
std::int64_t suitable_steps(const Problem& problem);

// Searches in the way that suits the problem's size, from the run's best plan or else from the task's start.
void search_plans(const Task& task, const Budget& budget);

// The short search before an exact method, whose plan prunes the tree and fixes links.
void search_for_first_plan(const Task& task);

bool solve_auto(const Task& task);

}  // namespace covtour::core
