#pragma once

#include <traglast/model/faults.h>
#include <traglast/model/limits.h>

#include <filesystem>
#include <optional>

namespace Traglast
{
/// Throws InputError, at the place that names the file, if it cannot be read or is too large.
std::string read_bytes(const std::filesystem::path &file, const Location &named_at,
                       std::size_t most_bytes = Limits::text_bytes);

/// From UTF-8, from UTF-16 with its byte-order mark, or from text with one byte a letter, which is in the code page.
std::string to_utf8(const std::string &bytes, const std::string &code_page = "windows-1252");

/// The same for a file, with line feeds for any line ends. Throws InputError if it is no text.
std::string decode_text(const std::string &bytes, const std::string &file_name);

/// Whether two names differ only in letter case, in any alphabet.
bool match_in_any_case(const std::string &first, const std::string &second);

/// Single plain spaces between words, none at the ends, no control characters, and plain minus signs.
std::string tidy(std::string text);
}
