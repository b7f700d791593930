#pragma once

#include <string>
#include <string_view>

namespace covtour::core {

// How many bytes, from the first on, are UTF-8.
std::size_t length_in_utf8(std::string_view bytes);
bool is_utf8(std::string_view bytes);

// UTF-8 with "\n" line ends, from UTF-8, UTF-16 or Windows-1252 with any line ends. `name` is for messages.
std::string decode_text(std::string_view bytes, const std::string& name);

// For a file whose ids are text: refuses bytes that would be taken for Windows-1252, but do not look like it.
void require_certain_encoding(std::string_view bytes, const std::string& name);

// Whether a byte of UTF-8 is any but the first of its character.
inline bool continues_character(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80;
}

}  // namespace covtour::core
