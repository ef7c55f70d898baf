#pragma once

#include <traglast/bounds/collapse.h>
#include <traglast/bounds/utilisation.h>
#include <traglast/syntax/section.h>

namespace Traglast
{
/// What a study, a combination or a diagram keeps of a run.
struct RunResult
{
  /// That of `summary.json`, or `refused`, `failed` or `not run`.
  std::string status = "not run";
  std::optional<double> lower = {};
  std::optional<double> upper = {};
  std::optional<double> truss = {};
  /// Why it has not converged.
  std::string message = {};
  /// The name of the combination.
  std::string governing = {};
  /// Further numbers, whose meaning is the caller's.
  std::vector<double> extras = {};
  std::vector<std::string> warnings = {};
  /// The load factor of each truss model and code that has one.
  std::map<std::string, double> models = {};
  std::vector<Utilisation> utilisations = {};
  /// For each state of service, the values that are known, as `NAME: crack width`.
  std::map<std::string, double> in_service = {};
  /// Empty if it has not been run, or an earlier release has run it.
  Checks own_checks = {};

  /// Those, or else what its bounds alone establish.
  Checks checks() const;
  bool is_finished() const
  {
    return status != "not run" && status != "failed" && status != name_of(Status::gap_not_reached);
  }
};

/// As one line of JSON, and back.
std::string text_of(const RunResult &result);
RunResult run_result_from(const std::string &text);

/// The results of tasks that have ended, so that a broken series can go on. Its text is a line that names the format,
/// and a line for each task. Format 1 was one JSON object.
class Journal
{
public:
  struct Store
  {
    /// Gets the whole text, with the first task that this journal adds.
    std::function<void(const std::string &)> replace;
    /// Gets the line of each further one.
    std::function<void(const std::string &)> append;
  };

  Journal() = default;
  /// Text that is no journal counts as empty, and a line that is cut short is dropped.
  Journal(const std::string &text, Store store);

  const RunResult *find(const std::string &key) const;
  void add(const std::string &key, const RunResult &result);
  bool has_runs() const { return !results.empty(); }
  /// Whether it has results of format 1, whose keys were made in another way.
  bool has_first_format() const { return !first_results.empty(); }
  const RunResult *find_in_first_format(const std::string &key) const;

private:
  std::map<std::string, RunResult> results;
  std::map<std::string, RunResult> first_results;
  Store store;
  bool is_stored = false;
};

/// Whether the results of the second release still hold. The input must say that release's defaults. It overrated
/// narrow plates, pads, hooks, laps and short anchorages, and kept the plates of loads that do not act.
bool keeps_second_results(const Section &input, const Model &model);

/// Whether the bounds that format 1 stored for a model still hold. Its release made bends and anchor plates rigid,
/// welded bars that touch, and could miss a small load on plain concrete.
bool keeps_first_results(const Mesh &mesh);
}
