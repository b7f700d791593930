#include "fuzz/packed_workbook.hpp"

#include <fmt/format.h>

#include <array>
#include <cstdint>
#include <map>

namespace covtour::core {
namespace {

std::uint32_t checksum_of(std::string_view bytes) {
  static const std::array<std::uint32_t, 256> table = [] {
    std::array<std::uint32_t, 256> remainders{};
    for (std::uint32_t byte = 0; byte < remainders.size(); ++byte) {
      std::uint32_t rest = byte;
      for (int bit = 0; bit < 8; ++bit) rest = (rest >> 1U) ^ ((rest & 1U) != 0 ? 0xEDB88320U : 0);
      remainders[byte] = rest;
    }
    return remainders;
  }();
  std::uint32_t sum = ~0U;
  for (const unsigned char byte : bytes) sum = table[(sum ^ byte) & 0xFFU] ^ (sum >> 8U);
  return ~sum;
}

std::string little_endian(std::size_t number, int size) {
  std::string bytes;
  for (int at = 0; at < size; ++at, number >>= 8U) bytes += static_cast<char>(number & 0xFFU);
  return bytes;
}

// Without compression.
std::string zipped(const std::map<std::string, std::string>& files) {
  const auto zeros = [](std::size_t size) { return std::string(size, '\0'); };
  std::string body;
  std::string directory;
  for (const auto& [name, content] : files) {
    const std::string size = little_endian(content.size(), 4);
    const std::string facts =
        fmt::format("{}{}{}{}{}{}", little_endian(20, 2), zeros(8), little_endian(checksum_of(content), 4), size, size,
                    little_endian(name.size(), 4));
    directory +=
        fmt::format("PK\1\2{}{}{}{}{}", little_endian(20, 2), facts, zeros(10), little_endian(body.size(), 4), name);
    body += fmt::format("PK\3\4{}{}{}", facts, name, content);
  }
  return fmt::format("{0}{1}PK\5\6{2}{3}{3}{4}{5}{6}", body, directory, zeros(4), little_endian(files.size(), 2),
                     little_endian(directory.size(), 4), little_endian(body.size(), 4), zeros(2));
}

std::string relation_to(std::string_view type, std::string_view target) {
  return fmt::format(R"(<Relationship Id="{1}" Type="a/{0}" Target="{1}"/>)", type, target);
}

}  // namespace

std::string packed_workbook(std::string_view parts) {
  std::map<std::string, std::string> files;
  std::string sheets;
  std::string relations;
  while (!parts.empty()) {
    const std::string_view part = parts.substr(0, parts.find('\f'));
    parts.remove_prefix(std::min(part.size() + 1, parts.size()));
    const std::string name(part.substr(0, part.find('\n')));
    const std::string_view content = part.substr(name.size());
    if (name.find('.') != std::string::npos) {
      files[name] = content;
      continue;
    }
    const std::string target = fmt::format("sheet{}.xml", sheets.size());
    files["xl/" + target] = fmt::format("<worksheet>{}</worksheet>", content);
    sheets += fmt::format(R"(<sheet name="{}" r:id="{}"/>)", name, target);
    relations += relation_to("worksheet", target);
  }
  for (const std::string type : {"styles", "sharedStrings"}) {
    if (files.count("xl/" + type + ".xml") > 0) relations += relation_to(type, type + ".xml");
  }
  files.emplace("xl/workbook.xml", "<workbook><sheets>" + sheets + "</sheets></workbook>");
  files.emplace("xl/_rels/workbook.xml.rels", "<Relationships>" + relations + "</Relationships>");
  files.emplace("_rels/.rels",
                "<Relationships>" + relation_to("officeDocument", "xl/workbook.xml") + "</Relationships>");
  return zipped(files);
}

}  // namespace covtour::core
