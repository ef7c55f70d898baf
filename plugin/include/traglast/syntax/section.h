#pragma once

#include <traglast/model/faults.h>

#include <filesystem>
#include <map>
#include <memory>
#include <optional>

namespace Traglast
{
class ConcreteModel;

/// One `set` line.
struct Entry
{
  std::string name;
  std::string value;
  Location location;
  /// Is known once the section has been read.
  bool is_default = false;
  /// Of an entry that a migration has set: what the stored file had, which is empty if it had nothing.
  std::optional<std::string> stored_value = {};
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
  /// Of a material that a program has made: it stands in for the `Model` and its parameters.
  std::shared_ptr<const ConcreteModel> concrete = {};
  /// Of a whole input: the guesses by which a table has filled it.
  Sentences doubts = {};
  /// Of a whole input: for each of its files, the line in which the program names the release that wrote it.
  std::map<std::string, std::string> first_lines = {};
  /// Of a whole input: an earlier release has written it, and its defaults are now said outright.
  bool is_migrated = false;

  /// The heading's first word, and the rest.
  std::string kind() const;
  std::string name() const;
  /// Names match in any letter case.
  const Entry *find(const std::string &entry_name) const;
  /// The first of a kind.
  Section *child(const std::string &child_kind);
  std::vector<Section *> children_of(const std::string &child_kind);
  void remove_children(const std::string &child_kind);
  /// Replaces or adds an entry; an empty value removes it.
  void set(const std::string &entry_name, const std::string &value);
};

/// These throw InputError.
Section scan_file(const std::filesystem::path &file);
Section scan_text(const std::string &text, const std::string &file_name);
/// Leaves those faults to the caller after which the tree can still be read.
Section scan_text(const std::string &text, const std::string &file_name, Faults &faults);

/// Goes down through the subsections with which a path such as `Material web/Unit weight` starts, and leaves the rest
/// of it in `path`.
Section &descend(Section &root, std::string &path);

/// Adds the subsections of the path that are missing.
void set_parameter(Section &root, std::string path, const std::string &value, const Location &location);

/// Applies `Subsection/Parameter = value` from the command line.
void apply_setting(Section &root, const std::string &setting);

/// Without the entries that are known to be defaults.
Section without_defaults(Section section);

/// The text by which checkpoints know an input that has been read. It has no defaults, so that a release that adds a
/// parameter still knows the input.
std::string identity_of(const Section &input);

/// The tree in the syntax of a parameter file.
std::string to_text(const Section &root);
}
