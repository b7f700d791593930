#pragma once

#include "io/base/text.hpp"
#include "model/time.hpp"

namespace covtour::core {

// A window as the published formats write it: two numbers on a line.
inline Window read_window_words(const Line& row, std::string_view opens, std::string_view closes) {
  const Window window{row.amount(opens, "the opening of the window"),
                      row.real(closes, "the close of the window", 0, kInfinity)};
  if (window.is_empty()) row.fail("the window closes at {}, before it opens at {}", window.closes, window.opens);
  return window;
}

}  // namespace covtour::core
