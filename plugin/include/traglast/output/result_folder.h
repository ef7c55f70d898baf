#pragma once

#include <traglast/parallel/team.h>

#include <filesystem>
#include <optional>
#include <set>
#include <string>

namespace Traglast
{
/// Stands near the top of each result file, so that a later run knows the file as the program's own.
inline const std::string signature = "Written by Traglast";

/// A file as one rank has it. The whole is the first piece of each rank in turn, then the second, and so on.
using SharedText = std::vector<std::string>;

/// The folder of one run's results. Its functions throw std::runtime_error with the file and the cause.
/// All ranks of a team open it, write a SharedText and call `write_each`; the rest is done by the leader alone.
class ResultFolder
{
public:
  /// Makes the folder, and checks that it takes files. Files go straight into it.
  explicit ResultFolder(std::filesystem::path path, Team ranks = {});
  ~ResultFolder();
  ResultFolder(const ResultFolder &) = delete;
  ResultFolder &operator=(const ResultFolder &) = delete;

  /// Takes the folder for this run, as long as the object lives. Throws if another run has it.
  void claim();

  /// Where a result of a name is in a folder. A file that the program did not write is never touched: the result then
  /// has `_as_used` before its extension. All functions here take the plain name.
  static std::filesystem::path file_in(const std::filesystem::path &folder, const std::string &name);
  /// The name under which this run writes a result.
  std::string name_for(std::string name) const;
  /// A sentence for each result that has had to take another name.
  std::vector<std::string> renamings() const;

  /// Where a run keeps its files until it ends, if the folder has results of an earlier one.
  static std::filesystem::path unfinished_in(const std::filesystem::path &folder) { return folder / "unfinished"; }
  /// From now on files wait there, if there are earlier results to spare. What waits from before is kept or removed.
  void spare_earlier_results(bool keeps_unfinished);
  /// Puts the waiting files in their places, the summary last, and removes those of earlier runs.
  void publish();
  /// For a file that a later run must find even if this one is killed.
  void write_at_once(const std::string &name, const std::string &content);
  /// Adds to the end of such a file. A kill may leave only a part of the addition.
  void append(const std::string &name, const std::string &addition);

  /// Readers see the old file or the whole new one.
  void write(const std::string &name, const std::string &content);
  void write(const std::string &name, const SharedText &content);
  /// Each rank that has a content writes a file of its own. All get the names that they have on the disk.
  std::vector<std::string> write_each(const std::string &name, const std::optional<std::string> &content);
  /// Counts a file of an earlier run as part of this one.
  void keep(const std::string &name) { written.insert(name_for(name)); }
  /// The same for all results that there are whose names start so.
  void keep_all(const std::string &start);
  bool has(const std::string &name) const { return written.count(name_for(name)) > 0; }
  /// Removes one of the program's own files.
  void remove(const std::string &name);
  /// Where this run writes, removes results that it has not replaced, since they would pass for its own.
  void remove_stale();

  const Team &writers() const { return team; }
  bool is_leader() const { return team.is_leader(); }
  const std::filesystem::path &path() const { return folder; }

private:
  void write_with(const Team &writers, const std::filesystem::path &place, const std::string &name,
                  const SharedText &content);
  void remove_results_in(const std::filesystem::path &place, const std::set<std::string> &kept) const;

  std::filesystem::path folder;
  /// The folder itself, or the one in which files wait.
  std::filesystem::path workplace;
  Team team;
  /// By the names that they have on the disk.
  std::set<std::string> written;
  /// The open folder, which carries the lock of `claim`.
  int lock = -1;
};
}
