#pragma once

#include <traglast/model/input_error.h>

#include <filesystem>

namespace Traglast
{
/// One `set` line.
struct Entry
{
  std::string name;
  std::string value;
  Location location;
};

/// A subsection of a parameter file as it was written, or the whole file.
///
/// `ParameterHandler` needs all names declared before it reads, and keeps no line numbers.
/// Here the user names the subsections, so the text is scanned into this tree first.
struct Section
{
  std::string heading;
  Location location;
  std::vector<Entry> entries;
  std::vector<Section> children;

  /// The heading's first word, and the rest.
  std::string kind() const;
  std::string name() const;
  /// Names match in any letter case.
  const Entry *find(const std::string &entry_name) const;
};

/// Throws InputError, as do the next two.
Section scan_file(const std::filesystem::path &file);
Section scan_text(const std::string &text, const std::string &file_name);

/// Applies `Subsection/Parameter = value` from the command line.
void apply_setting(Section &root, const std::string &setting);

/// The tree in the syntax of a parameter file.
std::string to_text(const Section &root);
}
