#include "arguments.hpp"
#include "covtour/covtour.h"

#define COVTOUR_TEXT_OF(number) #number
#define COVTOUR_VERSION_TEXT(major, minor, patch) \
  COVTOUR_TEXT_OF(major) "." COVTOUR_TEXT_OF(minor) "." COVTOUR_TEXT_OF(patch)

const char* covtour_version() {
  return COVTOUR_VERSION_TEXT(COVTOUR_VERSION_MAJOR, COVTOUR_VERSION_MINOR, COVTOUR_VERSION_PATCH);
}

void covtour_get_version(int32_t* major, int32_t* minor, int32_t* patch) {
  covtour::core::set_if_wanted(major, COVTOUR_VERSION_MAJOR);
  covtour::core::set_if_wanted(minor, COVTOUR_VERSION_MINOR);
  covtour::core::set_if_wanted(patch, COVTOUR_VERSION_PATCH);
}
