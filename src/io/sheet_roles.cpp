#include "io/sheet_roles.hpp"

#include <algorithm>

#include "io/csv/place_columns.hpp"
#include "model/basics.hpp"
#include "model/words.hpp"

namespace covtour::core {
namespace {

constexpr std::string_view kZipMark = "PK\x03\x04";
constexpr std::string_view kCompoundFileMark = "\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1";

// In the order of SheetRole.
std::vector<std::string_view> sheet_role_names() {
  return {"places", "distances", "times", "vehicle_types", "covers", "plan"};
}

std::optional<SheetRole> role_by_name(std::string_view name) {
  const std::vector<std::vector<std::string_view>> spellings{
      {"places"},
      {"distances", "distance", "matrix", "distancematrix"},
      {"times", "traveltimes", "traveltime", "durations", "timematrix"},
      {"vehicletypes", "vehicles", "fleet"},
      {"covers", "cover"},
      {"plan"}};
  for (int role = 0; role < count(spellings); ++role) {
    if (columns_named({std::string(name)}, {{spellings[role]}}) > 0) return static_cast<SheetRole>(role);
  }
  return std::nullopt;
}

std::unique_ptr<Workbook> open_workbook(std::string_view bytes, const std::string& file) {
  if (bytes.substr(0, kCompoundFileMark.size()) == kCompoundFileMark) {
    using namespace std::string_view_literals;
    // An encrypted .xlsx is the stream EncryptedPackage, named in UTF-16, in the container that .xls has too.
    if (bytes.find("E\0n\0c\0r\0y\0p\0t\0e\0d\0P\0"sv) != std::string_view::npos)
      fail(ErrorKind::unsupported, "{}: the workbook is encrypted; save a copy without a password", file);
    fail(ErrorKind::unsupported, "{}: this is an old Office file, such as .xls; save it as .xlsx or as CSV", file);
  }
#ifdef COVTOUR_XLSX
  return open_xlsx(bytes, file);
#else
  fail(ErrorKind::unsupported,
       "{}: this is a workbook or another zip archive, and covtour was built with COVTOUR_XLSX=OFF; save it as CSV",
       file);
#endif
}

bool has_header_of_places(const Sheet& sheet, const ReadSettings& settings) {
  constexpr int kFewestNamed = 3;
  const std::vector<ColumnNames> names = place_columns();
  for (int at = 0; at < std::min(count(sheet.rows), kMostTitleRows + 1); ++at) {
    Cells row;
    for (const SheetCell& cell : sheet.rows[at].cells) row.push_back(cell.text);
    apply_roles(settings, row);
    if (columns_named(row, names) >= kFewestNamed) return true;
  }
  return false;
}

}  // namespace

bool looks_like_workbook(std::string_view bytes) {
  return bytes.substr(0, kZipMark.size()) == kZipMark || bytes.substr(0, kCompoundFileMark.size()) == kCompoundFileMark;
}

SheetRoles::SheetRoles(std::string_view bytes, const std::string& file, const ReadSettings& settings)
    : file_(file), book_(open_workbook(bytes, file)), uses_(book_->tabs().size()) {
  for (const ReadSettings::SheetChoice& choice : settings.sheets) assign(choice);
  const std::vector<Use> assigned = uses_;
  for (int tab = 0; tab < count(uses_); ++tab) {
    if (uses_[tab].role || uses_[tab].is_settled || book_->tabs()[tab].is_hidden) continue;
    const std::optional<SheetRole> role = role_by_name(book_->tabs()[tab].name);
    if (std::none_of(assigned.begin(), assigned.end(), [&](const Use& use) { return use.role == role; }))
      uses_[tab].role = role;
  }
}

void SheetRoles::assign(const ReadSettings::SheetChoice& choice) {
  std::vector<std::string_view> roles = sheet_role_names();
  roles.back() = "ignore";  // an instance has no plan
  const auto role = std::find(roles.begin(), roles.end(), choice.role);
  if (role == roles.end()) {
    fail(ErrorKind::argument, "a sheet cannot have the role {}; the roles are {}", in_quotes(choice.role),
         joined(roles, ", "));
  }
  const std::vector<Workbook::Tab>& tabs = book_->tabs();
  const auto tab = std::find_if(tabs.begin(), tabs.end(), [&](const Workbook::Tab& each) {
    return upper_case(trim(each.name)) == upper_case(choice.name);
  });
  if (tab == tabs.end()) {
    fail(ErrorKind::format, "{}: there is no sheet {}; the sheets are {}", file_, in_quotes(choice.name),
         names_of(first_numbers(count(tabs))));
  }
  Use& use = uses_[tab - tabs.begin()];
  if (use.role || use.is_settled) fail(ErrorKind::argument, "the sheet {} is given two roles", in_quotes(tab->name));
  use.is_settled = *role == "ignore";
  if (!use.is_settled) use.role = static_cast<SheetRole>(role - roles.begin());
}

std::string SheetRoles::names_of(const std::vector<int>& tabs) const {
  std::vector<std::string> names;
  names.reserve(tabs.size());
  for (const int tab : tabs)
    names.push_back(in_quotes(book_->tabs()[tab].name) + (book_->tabs()[tab].is_hidden ? " (hidden)" : ""));
  return joined(names, ", ");
}

std::vector<int> SheetRoles::visible_tabs() {
  std::vector<int> tabs = first_numbers(count(uses_));
  erase_if(tabs,
           [&](int tab) { return book_->tabs()[tab].is_hidden || uses_[tab].is_settled || book_->is_blank(tab); });
  if (tabs.empty()) fail(ErrorKind::format, "{}: every sheet of the workbook is empty, hidden or ignored", file_);
  return tabs;
}

Sheet SheetRoles::settle(int tab, Sheet sheet) {
  uses_[tab].is_settled = true;
  // Other brackets may hold anything, such as the (2) of a copy.
  if (const std::string unit = Heading(book_->tabs()[tab].name).unit; is_known_unit(unit)) sheet.unit = unit;
  if (sheet.hidden_rows > 0) {
    warnings_.push_back(fmt::format("{}: {} {} read too; delete a row to leave it out", sheet.label,
                                    counted(sheet.hidden_rows, "hidden row"), sheet.hidden_rows == 1 ? "is" : "are"));
  }
  return sheet;
}

std::optional<Sheet> SheetRoles::take(SheetRole role) {
  std::vector<int> tabs = first_numbers(count(uses_));
  erase_if(tabs, [&](int tab) { return uses_[tab].role != role || book_->is_blank(tab); });
  if (tabs.empty()) return std::nullopt;
  if (tabs.size() > 1) {
    fail(ErrorKind::format, "{}: the sheets {} could each hold the {}; rename all but one", file_, names_of(tabs),
         sheet_role_names()[static_cast<int>(role)]);
  }
  return settle(tabs.front(), book_->read(tabs.front()));
}

Sheet SheetRoles::take_places(const ReadSettings& settings) {
  if (std::optional<Sheet> named = take(SheetRole::places)) return std::move(*named);
  for (int tab = 0; tab < count(uses_); ++tab) {
    if (uses_[tab].role == SheetRole::places)
      fail(ErrorKind::format, "{}: the sheet {} is empty", file_, names_of({tab}));
  }
  const std::vector<int> visible = visible_tabs();
  std::vector<int> tabs = visible;
  erase_if(tabs, [&](int tab) { return visible.size() > 1 && uses_[tab].role; });
  for (const int tab : tabs) {
    Sheet sheet = book_->read(tab);
    if (tabs.size() > 1 && !has_header_of_places(sheet, settings)) continue;
    uses_[tab].role = SheetRole::places;
    return settle(tab, std::move(sheet));
  }
  fail(ErrorKind::format,
       "{}: none of the sheets {} has a header of places, with columns such as id, type and demand; name the right one "
       "places, or give --sheet places=NAME",
       file_, names_of(visible));
}

Sheet SheetRoles::take_sole(SheetRole role) {
  if (std::optional<Sheet> named = take(role)) return std::move(*named);
  const std::vector<int> tabs = visible_tabs();
  if (tabs.size() > 1) {
    fail(ErrorKind::format, "{}: expected one sheet, or one named {}; the sheets are {}", file_,
         sheet_role_names()[static_cast<int>(role)], names_of(tabs));
  }
  uses_[tabs.front()].role = role;
  return settle(tabs.front(), book_->read(tabs.front()));
}

void SheetRoles::warn(std::string_view advice, std::vector<std::string>& warnings) {
  std::vector<int> tabs = first_numbers(count(uses_));
  erase_if(tabs, [&](int tab) { return uses_[tab].is_settled || book_->is_blank(tab); });
  warnings.insert(warnings.end(), warnings_.begin(), warnings_.end());
  if (tabs.empty()) return;
  warnings.push_back(fmt::format("{}: the sheet{} {} {} not used; {}", file_, tabs.size() == 1 ? "" : "s",
                                 names_of(tabs), tabs.size() == 1 ? "is" : "are", advice));
}

}  // namespace covtour::core
