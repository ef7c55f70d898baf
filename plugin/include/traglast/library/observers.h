#pragma once

#include <traglast/library/internals.h>
#include <traglast/output/checkpoint_file.h>

namespace Traglast
{
/// Tells the caller how far an analysis is, and keeps its steps.
class Narrator : public Observer
{
public:
  Narrator(const Model &model, const AnalysisOptions &options, KeptSteps &steps)
    : model(model), options(options), steps(steps)
  {
  }

  Audience audience() const override { return audience_of(options); }
  void announce(const std::string &line) override { tell({line}); }
  void round_ended(const Stage &stage, const Round &round, double time) override;
  void step_taken(const PathRecord &path, const DisplacementElements &elements, const Increment &increment,
                  double time) override;

protected:
  void tell(const Progress &progress) const;

  const Model &model;
  const AnalysisOptions &options;

private:
  KeptSteps &steps;
};

/// Also writes files and checkpoints as they come, so that a run that is killed leaves what it has found.
class FolderKeeper : public Narrator
{
public:
  FolderKeeper(ResultFolder &folder, const SettledJob &settled, const Budget &clock, const AnalysisOptions &options,
               KeptSteps &steps);

  /// Throws InputError for checkpoints that are damaged or of another model.
  std::optional<StrengthField> stored_strength_field(const Budget &budget) override;
  Restart restart_on(const Results &so_far) override;
  void round_ended(const Stage &stage, const Round &round, double time) override;
  void path_begins(const Results &so_far) override;
  void step_taken(const PathRecord &path, const DisplacementElements &elements, const Increment &increment,
                  double time) override;

  /// It gathers their fields.
  void finish(JobResults &results);

private:
  /// As the leader sees the folder.
  std::optional<std::filesystem::path> checkpoint_in(const std::filesystem::path &place, const std::string &name) const;
  bool has_checkpoint(const std::filesystem::path &place) const;
  bool resumes() const;
  bool resumes_unfinished() const;
  std::filesystem::path place_of_checkpoints() const;
  void save_bounds(const Stage &stage, const Bracket &bracket);
  void write(JobResults &results, bool saves_bounds, Audience readers);

  ResultFolder &folder;
  const SettledJob &settled;
  const Budget &clock;
  Fingerprint fingerprint;
  double last_saved = 0;
};
}
