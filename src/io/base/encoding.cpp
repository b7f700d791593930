#include "io/base/encoding.hpp"

#include <algorithm>
#include <array>

#include "model/error.hpp"

namespace covtour::core {
namespace {

unsigned byte_at(std::string_view bytes, std::size_t at) {
  return static_cast<unsigned char>(bytes[at]);
}

bool starts_with(std::string_view text, std::string_view prefix) {
  return text.substr(0, prefix.size()) == prefix;
}

void append_utf8(std::string& text, unsigned code) {
  const unsigned trailing = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  constexpr std::array<unsigned, 4> kLead{0, 0xC0, 0xE0, 0xF0};
  text += static_cast<char>(kLead[trailing] | code >> (6 * trailing));
  for (unsigned left = trailing; left > 0; --left)
    text += static_cast<char>(0x80U | (code >> (6 * (left - 1)) & 0x3FU));
}

std::string from_utf16(std::string_view bytes, bool big_endian, const std::string& name) {
  if (bytes.size() % 2 != 0) fail(ErrorKind::format, "{}: the UTF-16 text ends in the middle of a character", name);
  const auto unit = [&](std::size_t at) {
    return byte_at(bytes, at + (big_endian ? 0 : 1)) << 8U | byte_at(bytes, at + (big_endian ? 1 : 0));
  };
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += 2) {
    unsigned code = unit(at);
    if ((code & 0xF800U) == 0xD800) {
      at += 2;
      if (code >= 0xDC00 || at == bytes.size() || (unit(at) & 0xFC00U) != 0xDC00) {
        fail(ErrorKind::format, "{}: the UTF-16 text has a broken character near byte {}", name, at);
      }
      code = 0x10000 + ((code & 0x3FFU) << 10U | (unit(at) & 0x3FFU));
    }
    append_utf8(text, code);
  }
  return text;
}

std::string from_windows_1252(std::string_view bytes) {
  constexpr std::array<unsigned, 32> kFrom0x80{0x20AC, 0x81,   0x201A, 0x192,  0x201E, 0x2026, 0x2020, 0x2021,
                                               0x2C6,  0x2030, 0x160,  0x2039, 0x152,  0x8D,   0x17D,  0x8F,
                                               0x90,   0x2018, 0x2019, 0x201C, 0x201D, 0x2022, 0x2013, 0x2014,
                                               0x2DC,  0x2122, 0x161,  0x203A, 0x153,  0x9D,   0x17E,  0x178};
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); ++at) {
    const unsigned code = byte_at(bytes, at);
    append_utf8(text, code >= 0x80 && code < 0xA0 ? kFrom0x80[code - 0x80] : code);
  }
  return text;
}

// Without a mark, UTF-16 shows in the zero byte of its first letter.
bool is_utf16(std::string_view bytes) {
  return starts_with(bytes, "\xFF\xFE") || starts_with(bytes, "\xFE\xFF") ||
         (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0));
}

// Western words have few accented letters in a row, and never a byte that Windows-1252 leaves out.
bool could_be_western(std::string_view run) {
  constexpr std::size_t kMostAccentsInARow = 3;
  const std::size_t letters = run.size() - std::count(run.begin(), run.end(), '\xA0');
  return letters <= kMostAccentsInARow && run.find_first_of("\x81\x8D\x8F\x90\x9D") == std::string_view::npos;
}

std::string to_utf8(std::string_view bytes, const std::string& name) {
  if (starts_with(bytes, "\xFF\xFE") || starts_with(bytes, "\xFE\xFF"))
    return from_utf16(bytes.substr(2), bytes[0] == '\xFE', name);
  if (is_utf16(bytes)) return from_utf16(bytes, bytes[0] == 0, name);
  const bool marked = starts_with(bytes, "\xEF\xBB\xBF");
  while (starts_with(bytes, "\xEF\xBB\xBF")) bytes.remove_prefix(3);
  if (is_utf8(bytes)) return std::string(bytes);
  if (!marked) return from_windows_1252(bytes);
  int line = 1;
  for (; is_utf8(bytes.substr(0, bytes.find('\n'))); ++line) bytes.remove_prefix(bytes.find('\n') + 1);
  fail(ErrorKind::format, "{}:{}: the file is marked as UTF-8, but this line is in another encoding", name, line);
}

}  // namespace

std::size_t length_in_utf8(std::string_view bytes) {
  constexpr std::array<unsigned, 4> kSmallest{0, 0x80, 0x800, 0x10000};
  for (std::size_t at = 0; at < bytes.size();) {
    const std::size_t start = at;
    unsigned code = byte_at(bytes, at++);
    if (code < 0x80) continue;
    const unsigned trailing = code >= 0xF0 ? 3 : code >= 0xE0 ? 2 : 1;
    if (code < 0xC0 || code > 0xF4 || at + trailing > bytes.size()) return start;
    code &= 0x3FU >> trailing;
    for (unsigned left = trailing; left > 0; --left) {
      if (!continues_character(bytes[at])) return start;
      code = code << 6U | (byte_at(bytes, at++) & 0x3FU);
    }
    if (code < kSmallest[trailing] || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000)) return start;
  }
  return bytes.size();
}

bool is_utf8(std::string_view bytes) {
  return length_in_utf8(bytes) == bytes.size();
}

void require_certain_encoding(std::string_view bytes, const std::string& name) {
  if (is_utf16(bytes) || is_utf8(bytes)) return;
  const auto is_ascii = [](char letter) { return static_cast<unsigned char>(letter) < 0x80; };
  for (auto start = bytes.begin(); (start = std::find_if_not(start, bytes.end(), is_ascii)) != bytes.end();) {
    const std::string_view run(&*start, std::find_if(start, bytes.end(), is_ascii) - start);
    if (is_utf8(run) || !could_be_western(run)) {
      fail(ErrorKind::format, "{}:{}: the text {}; save the file as UTF-8", name,
           1 + std::count(bytes.begin(), start, '\n'),
           is_utf8(run) ? "here is UTF-8, but elsewhere it is not" : "is not UTF-8, UTF-16 or Windows-1252");
    }
    start += run.size();
  }
}

std::string decode_text(std::string_view bytes, const std::string& name) {
  std::string text = to_utf8(bytes, name);
  if (text.find('\0') != std::string::npos)
    fail(ErrorKind::format, "{}: this is not a text file; if it is packed, unpack it", name);
  std::size_t kept = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '\r' && text[at + 1] == '\n') continue;
    text[kept++] = text[at] == '\r' ? '\n' : text[at];
  }
  text.resize(kept > 0 && text[kept - 1] == '\x1A' ? kept - 1 : kept);  // DOS's end-of-file mark
  return text;
}

}  // namespace covtour::core
