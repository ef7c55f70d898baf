#include <traglast/input/dxf_records.h>
#include <traglast/syntax/text_file.h>

#include <fmt/format.h>
#include <unicode/ucnv.h>
#include <unicode/unistr.h>
#include <boost/algorithm/string.hpp>
#include <boost/endian/conversion.hpp>

#include <charconv>
#include <cstring>

namespace Traglast
{
namespace
{
constexpr std::string_view binary_sentinel("AutoCAD Binary DXF\r\n\x1a\0", 22);
constexpr std::size_t longest_dxf_value = 255;

/// Older files spell a letter outside their code page as `\U+00FC`.
std::string spelt_out(std::string name)
{
  for (std::size_t place = 0; (place = name.find("\\U+", place)) != std::string::npos && place + 7 <= name.size();
       ++place)
    if (unsigned int letter = 0;
        std::from_chars(&name[place + 3], &name[place + 3] + 4, letter, 16).ec == std::errc() && letter >= ' ' &&
        (letter < 0xd800 || letter > 0xdfff))
    {
      std::string own;
      name.replace(place, 7, icu::UnicodeString(static_cast<UChar32>(letter)).toUTF8String(own));
    }
  return tidy(name);
}

class DxfTokens
{
public:
  DxfTokens(const std::string &bytes, const std::string &file_name)
    : file_name(file_name), is_binary(boost::starts_with(bytes, binary_sentinel)), rest(bytes)
  {
    if (boost::starts_with(bytes, "AC10"))
      refuse("this is a DWG file; save it as DXF");
    if (is_binary)
      rest.remove_prefix(binary_sentinel.size());
    else if (UErrorCode error = U_ZERO_ERROR;
             ucnv_detectUnicodeSignature(bytes.data(), static_cast<std::int32_t>(bytes.size()), nullptr, &error) !=
             nullptr)
      rest = decoded = decode_text(bytes, file_name);
    // Before release 13 a code has one byte. The first is 0, and `SECTION` follows.
    has_short_codes = is_binary && rest.size() > 1 && rest[1] != '\0';
  }

  DxfGroup next()
  {
    DxfGroup group;
    group.code = is_binary ? binary_code() : text_code();
    group.value = is_binary ? binary_value(group.code) : next_line();
    group.line = line += is_binary ? 2 : 0;
    if (group.code == 2 || group.code == 8)
      group.value = spelt_out(in_utf8(group.value));
    if (group.code == 3 && follows_code_page)
      code_page = boost::istarts_with(group.value, "ANSI_") ? "CP" + group.value.substr(5)
                                                            : boost::ireplace_first_copy(group.value, "DOS", "CP");
    follows_code_page = group.value == "$DWGCODEPAGE";
    return group;
  }

  [[noreturn]] void refuse(const std::string &cause) const { throw InputError({file_name, std::max(line, 1U)}, cause); }

private:
  std::string in_utf8(const std::string &name) const
  {
    return boost::all(name, boost::is_from_range(' ', '~')) ? name : to_utf8(name, code_page);
  }

  std::string_view take(const std::size_t n)
  {
    if (n > rest.size())
      refuse("the drawing ends before its 'EOF'; save it again");
    const std::string_view found = rest.substr(0, n);
    rest.remove_prefix(n);
    return found;
  }

  std::string next_line()
  {
    const std::string_view found = take(rest.empty() ? 1 : std::min(rest.find_first_of("\r\n"), rest.size()));
    rest.remove_prefix(std::min<std::size_t>(rest.substr(0, 2) == "\r\n" ? 2 : 1, rest.size()));
    ++line;
    return boost::trim_copy(std::string(found.substr(0, longest_dxf_value)));
  }

  int text_code()
  {
    const std::string text = next_line();
    int code = 0;
    if (text.empty() || std::from_chars(text.data(), text.data() + text.size(), code).ptr != text.data() + text.size())
      refuse("a group code belongs here; this is no DXF file, or a damaged one");
    return code;
  }

  template <typename Number>
  Number binary()
  {
    return boost::endian::endian_load<Number, sizeof(Number), boost::endian::order::little>(
      reinterpret_cast<const unsigned char *>(take(sizeof(Number)).data()));
  }

  int binary_code()
  {
    constexpr int escape = 255;
    const int code = has_short_codes ? binary<std::uint8_t>() : escape;
    return code == escape ? binary<std::int16_t>() : code;
  }

  std::string binary_value(const int code)
  {
    const auto within = [code](const std::initializer_list<std::pair<int, int>> ranges)
    {
      return std::any_of(ranges.begin(), ranges.end(),
                         [code](const std::pair<int, int> &range)
                         { return code >= range.first && code <= range.second; });
    };
    if (within({{10, 59}, {110, 149}, {210, 239}, {460, 469}, {1010, 1059}}))
      return fmt::to_string(binary<double>());
    if (within({{60, 79}, {170, 179}, {270, 289}, {370, 389}, {400, 409}, {1060, 1070}}))
      return fmt::to_string(binary<std::int16_t>());
    if (within({{90, 99}, {420, 429}, {440, 459}, {1071, 1071}}))
      return fmt::to_string(binary<std::int32_t>());
    if (within({{160, 169}}))
      return fmt::to_string(binary<std::int64_t>());
    if (within({{290, 299}}))
      return fmt::to_string(binary<std::uint8_t>());
    if (within({{310, 319}, {1004, 1004}}))
      return std::string(take(binary<std::uint8_t>()));
    const std::string_view text = take(std::min(rest.find('\0'), rest.size()) + 1);
    return std::string(text.substr(0, std::min(text.size() - 1, longest_dxf_value)));
  }

  const std::string &file_name;
  const bool is_binary;
  bool has_short_codes = false;
  std::string decoded;
  std::string_view rest;
  unsigned int line = 0;
  std::string code_page = "WINDOWS-1252";
  bool follows_code_page = false;
};
}

void for_each_dxf_record(const std::string &bytes, const std::string &file_name,
                         const std::function<void(const DxfRecord &)> &take)
{
  // The codes from here on are colours, handles and the data of other programs.
  constexpr int first_idle_code = 300;
  DxfTokens tokens(bytes, file_name);
  for (DxfRecord record; record.empty() || record.front().value != "EOF";)
  {
    DxfGroup group = tokens.next();
    const bool starts_record = group.code == 0 || group.code == 9;
    if (starts_record && !record.empty())
      take(std::exchange(record, {}));
    if (group.code < first_idle_code && (starts_record || !record.empty()))
      record.push_back(std::move(group));
    if (record.size() > 2 * Limits::drawn_points)
      tokens.refuse("this entity is too large");
  }
}
}
