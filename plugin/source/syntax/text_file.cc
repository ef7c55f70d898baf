#include <traglast/syntax/text_file.h>

#include <fmt/format.h>
#include <magic.h>
#include <unicode/stringoptions.h>
#include <unicode/unistr.h>
#include <boost/algorithm/string.hpp>

#include <fstream>
#include <map>

namespace Traglast
{
namespace
{
/// As libmagic calls it.
std::string encoding_of(const std::string &bytes)
{
  const std::unique_ptr<magic_set, void (*)(magic_t)> magic(magic_open(MAGIC_MIME_ENCODING), magic_close);
  const std::size_t all_bytes = bytes.size();
  // An encoding needs no database of file types.
  if (!magic || magic_load(magic.get(), "/dev/null") != 0)
    throw std::runtime_error("libmagic cannot be started");
  magic_setparam(magic.get(), MAGIC_PARAM_ENCODING_MAX, &all_bytes);
  const char *name = magic_buffer(magic.get(), bytes.data(), bytes.size());
  return name != nullptr ? name : "";
}
}

std::string to_utf8(const std::string &bytes, const std::string &code_page)
{
  const std::map<std::string, std::string> names_in_icu = {
    {"iso-8859-1", code_page}, {"unknown-8bit", code_page}, {"binary", "utf-8"}};
  const std::string name = encoding_of(bytes);
  std::string text;
  return icu::UnicodeString(bytes.data(), static_cast<std::int32_t>(bytes.size()),
                            (names_in_icu.count(name) > 0 ? names_in_icu.at(name) : name).c_str())
    .toUTF8String(text);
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
  const std::string text = to_utf8(bytes);
  if (text.empty() != bytes.empty() || text.find('\0') != std::string::npos)
    throw InputError({file_name, 1}, "this is not plain text; save it as UTF-8");
  std::string plain;
  plain.reserve(text.size());
  for (std::size_t i = 0; i < text.size(); ++i)
    if (const char letter = text[i]; letter == '\xef' && text.compare(i, 3, "\ufeff") == 0)
      i += 2;
    else if (letter != '\r' || text[i + 1] != '\n')
      plain += letter == '\r' ? '\n' : letter;
  return plain;
}

bool match_in_any_case(const std::string &first, const std::string &second)
{
  return icu::UnicodeString::fromUTF8(first).caseCompare(icu::UnicodeString::fromUTF8(second), U_FOLD_CASE_DEFAULT) ==
         0;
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
