// covtour for C++17: owning handles and exceptions over the C ABI. covtour.h documents the functions and constants.
#ifndef COVTOUR_COVTOUR_HPP
#define COVTOUR_COVTOUR_HPP

#include "covtour/basics.hpp"
#include "covtour/covtour.h"
#include "covtour/front.hpp"
#include "covtour/host_rule.hpp"
#include "covtour/instance.hpp"
#include "covtour/solution.hpp"
#include "covtour/solver.hpp"

#endif
