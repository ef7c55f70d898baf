#pragma once

#include <filesystem>
#include <set>
#include <string>

namespace Traglast
{
/// Stands near the top of each result file, so that a later run knows the file as the program's own.
inline const std::string signature = "Written by Traglast";

/// The folder of one run's results. Its functions throw std::runtime_error with the file and the cause.
class ResultFolder
{
public:
  /// Makes the folder, and checks that it takes files.
  explicit ResultFolder(std::filesystem::path path);

  /// Readers see the old file or the whole new one.
  void write(const std::string &name, const std::string &content);
  /// Counts a file of an earlier run as part of this one.
  void keep(const std::string &name) { written.insert(name); }
  /// Whether the folder has a file of this name that the program did not write.
  bool has_foreign(const std::string &name) const;
  /// Removes one of the program's own files.
  void remove(const std::string &name);
  /// Removes results of earlier runs that this run has not replaced, since they would pass for its own.
  void remove_stale();

  const std::filesystem::path &path() const { return folder; }
  const std::set<std::string> &files() const { return written; }

private:
  std::filesystem::path folder;
  std::set<std::string> written;
};
}
