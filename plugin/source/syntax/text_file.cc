#include <traglast/syntax/text_file.h>

#include <fmt/format.h>
#include <iconv.h>
#include <boost/algorithm/string.hpp>

#include <boost/locale/encoding_utf.hpp>
#include <fstream>
#include <optional>

#include <clocale>
#include <cwctype>

namespace Traglast
{
namespace
{
/// UTF-16 shows by its mark, or by the zero in its first letter.
std::vector<const char *> likely_encodings(const std::string &bytes)
{
  if (boost::starts_with(bytes, "\xff\xfe") || (bytes.size() > 1 && bytes[1] == '\0'))
    return {"UTF-16LE"};
  if (boost::starts_with(bytes, "\xfe\xff") || (!bytes.empty() && bytes[0] == '\0'))
    return {"UTF-16BE"};
  return {"UTF-8", "WINDOWS-1252"};
}
}

std::optional<std::string> to_utf8(std::string bytes, const char *encoding)
{
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1)
    return std::nullopt;
  std::string text(3 * bytes.size(), ' ');
  char *from = bytes.data();
  char *to = text.data();
  std::size_t n_unread = bytes.size();
  std::size_t room = text.size();
  iconv(converter, &from, &n_unread, &to, &room);
  iconv_close(converter);
  text.resize(text.size() - room);
  return n_unread == 0 ? std::optional(text) : std::nullopt;
}

std::string read_bytes(const std::filesystem::path &file, const Location &named_at, const std::size_t most_bytes)
{
  std::error_code error;
  const std::uintmax_t size = std::filesystem::file_size(file, error);
  std::ifstream stream;
  if (!error)
    stream.open(file, std::ios::binary);
  if (!stream.is_open())
    throw InputError(named_at,
                     fmt::format("cannot read '{}': {}", file.string(), error ? error.message() : "permission denied"));
  if (size > most_bytes)
    throw InputError(named_at,
                     fmt::format("'{}' is larger than {} MB; is it the right file?", file.string(), most_bytes >> 20U));
  std::string bytes(size, ' ');
  bytes.resize(static_cast<std::size_t>(stream.read(bytes.data(), static_cast<std::streamsize>(size)).gcount()));
  return bytes;
}

std::string decode_text(const std::string &bytes, const std::string &file_name)
{
  for (const char *encoding : likely_encodings(bytes))
    if (std::optional<std::string> text = to_utf8(bytes, encoding); text && text->find('\0') == std::string::npos)
    {
      std::string plain;
      plain.reserve(text->size());
      for (std::size_t i = 0; i < text->size(); ++i)
        if (const char letter = (*text)[i]; letter == '\xef' && text->compare(i, 3, "\ufeff") == 0)
          i += 2;
        else if (letter != '\r' || (*text)[i + 1] != '\n')
          plain += letter == '\r' ? '\n' : letter;
      return plain;
    }
  throw InputError({file_name, 1}, "this is not plain text; save it as UTF-8");
}

bool match_in_any_case(const std::string &first, const std::string &second)
{
  static const locale_t unicode = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  const auto capitals = [](const std::string &text)
  {
    std::wstring letters = boost::locale::conv::utf_to_utf<wchar_t>(text);
    for (wchar_t &letter : letters)
      letter = static_cast<wchar_t>(unicode != nullptr ? towupper_l(letter, unicode) : std::towupper(letter));
    return letters;
  };
  return capitals(first) == capitals(second);
}

std::string tidy(std::string text)
{
  if (std::any_of(text.begin(), text.end(), [](const char letter) { return letter == '\xc2' || letter == '\xe2'; }))
  {
    for (const char *space : {"\u00a0", "\u2007", "\u2009", "\u202f"})
      boost::replace_all(text, space, " ");
    for (const char *minus : {"\u2212", "\u2013", "\u2011", "\u2010"})
      boost::replace_all(text, minus, "-");
    boost::erase_all(text, "\u200b");
  }
  // No XML file may hold these two, and names go into such files.
  for (const char *noncharacter : {"\xef\xbf\xbe", "\xef\xbf\xbf"})
    if (text.find(noncharacter) != std::string::npos)
      boost::replace_all(text, noncharacter, "\ufffd");
  std::string result;
  for (const char letter : text)
    if (static_cast<unsigned char>(letter) > ' ' && letter != '\x7f')
      result += letter;
    else if (!result.empty() && result.back() != ' ')
      result += ' ';
  if (!result.empty() && result.back() == ' ')
    result.pop_back();
  return result;
}
}
