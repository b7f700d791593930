#pragma once

#include <string>
#include <string_view>

#include "io/read_settings.hpp"
#include "model/checker.hpp"
#include "model/front.hpp"

namespace covtour::core {

// Both tell the encoding and the format from the content. `file` is for messages.
Instance parse_instance(std::string_view bytes, const std::string& file, const ReadSettings& settings = {});
Solution parse_solution(const Instance& instance, std::string_view bytes, const std::string& file);

// These take a CSV table or a workbook that is keyed by the instance's ids; the first two also a routing server's
// reply.
Instance with_matrix(Instance instance, std::string_view bytes, const std::string& file);
Instance with_times(Instance instance, std::string_view bytes, const std::string& file);
void replace_vehicle_types(Instance& instance, std::string_view bytes, const std::string& file);  // all or none
void replace_covers(Instance& instance, std::string_view bytes, const std::string& file);         // all or none

std::string format_instance(const Instance& instance, std::string_view format);
std::string format_solution(const Instance& instance, const Solution& solution, const CheckReport& report,
                            std::string_view format);
std::string format_front(const Instance& instance, const RadiusFront& front, std::string_view format);

}  // namespace covtour::core
