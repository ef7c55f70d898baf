#pragma once

#include <nlohmann/json.hpp>

#include <filesystem>
#include <string>
#include <vector>

// The program as a user runs it, in a folder of the test's own.

namespace Traglast::Testing
{
std::string text_of(const std::filesystem::path &file);

struct Outcome
{
  /// Or minus the signal that killed the process.
  int exit_status = 0;
  std::string out;
  std::string errors;
};

/// Those of doubles in the text of a `.vtu` file, by their names.
std::map<std::string, std::vector<double>> vtu_arrays(const std::string &text);

/// Little-endian, with its mark.
std::string in_utf16(const std::string &ascii);

/// The start of a command that runs what follows on so many ranks of this machine.
std::vector<std::string> launcher(int n_ranks);

class Workshop
{
public:
  Workshop();
  ~Workshop();
  Workshop(const Workshop &) = delete;
  Workshop &operator=(const Workshop &) = delete;

  /// Returns the file's path.
  std::string write(const std::string &name, const std::string &text) const;
  std::filesystem::path result(const std::string &name) const { return folder / "results" / name; }
  nlohmann::json summary() const { return nlohmann::json::parse(text_of(result("summary.json"))); }

  /// Runs a command in the folder. With a signal, sends it as soon as the output shows `cue`.
  Outcome execute(std::vector<std::string> command, int signal = 0, const std::string &cue = "") const;
  /// Runs the program with its results in the folder `results`.
  Outcome run(const std::vector<std::string> &arguments, int signal = 0, const std::string &cue = "") const;
  /// The same under `mpirun`, over shared memory and loopback.
  Outcome run_on(int n_ranks, const std::vector<std::string> &arguments, int signal = 0,
                 const std::string &cue = "") const;
  Outcome run_text(const std::string &text, std::vector<std::string> arguments = {}) const;
  /// Writes the `drawings` or the `workbooks` of input/make_files.py into the folder.
  void make_files(const std::string &kind) const;
  /// The independent check.
  Outcome check_result() const;

  const std::filesystem::path folder;
};
}
