#include <traglast/library/observers.h>
#include <traglast/library/result_files.h>
#include <traglast/migration/checkpoints.h>
#include <traglast/output/checkpoint.h>
#include <traglast/output/files.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
const std::string bounds_checkpoint_name = "bounds.checkpoint";
const std::string path_checkpoint_name = "load_path.checkpoint";
/// So much work, in seconds, is worth a checkpoint against a kill that gives no notice.
constexpr double worth_saving = 30;

/// One that is damaged beyond recognition is found, and so refused, unless the program has written its own beside it.
std::optional<std::filesystem::path> find_checkpoint(const std::filesystem::path &folder, const std::string &name)
{
  for (const std::filesystem::path &file : {ResultFolder::file_in(folder, name), folder / name})
    if (std::error_code ignored; std::filesystem::exists(file, ignored))
      return file;
  return std::nullopt;
}
}

FolderKeeper::FolderKeeper(ResultFolder &folder, const SettledJob &settled, const Budget &clock,
                           const AnalysisOptions &options, KeptSteps &steps)
  : Narrator(settled.job.model, options, steps),
    folder(folder),
    settled(settled),
    clock(clock),
    fingerprint{as_valid_utf8(identity_of(essentials_of(settled.job.input)))}
{
}

std::optional<std::filesystem::path> FolderKeeper::checkpoint_in(const std::filesystem::path &place,
                                                                 const std::string &name) const
{
  const std::string file = folder.writers().broadcast(find_checkpoint(place, name).value_or("").string());
  return file.empty() ? std::nullopt : std::optional<std::filesystem::path>(file);
}

bool FolderKeeper::has_checkpoint(const std::filesystem::path &place) const
{
  return checkpoint_in(place, bounds_checkpoint_name) || checkpoint_in(place, path_checkpoint_name);
}

bool FolderKeeper::resumes() const { return options.resume && !settled.is_provisional; }

bool FolderKeeper::resumes_unfinished() const
{
  return resumes() && has_checkpoint(ResultFolder::unfinished_in(folder.path()));
}

std::filesystem::path FolderKeeper::place_of_checkpoints() const
{
  return resumes_unfinished() ? ResultFolder::unfinished_in(folder.path()) : folder.path();
}

std::optional<StrengthField> FolderKeeper::stored_strength_field(const Budget &budget)
{
  Fingerprint own = fingerprint;
  own.upgrade = [&](Json &content, int /*format*/)
  {
    if (adopt_input(content, settled.job))
      add_strength_field(content, settled.job, budget.alone());
  };
  for (const std::string &name : {bounds_checkpoint_name, path_checkpoint_name})
    if (const std::optional<std::filesystem::path> file =
          resumes() ? checkpoint_in(place_of_checkpoints(), name) : std::nullopt)
      return read_strength_field(folder.writers(), *file, own, settled.job.model, settled.first_mesh.layout());
  return std::nullopt;
}

Restart FolderKeeper::restart_on(const Results &so_far)
{
  const Mesh mesh = so_far.settled_mesh().shared_by(folder.writers());
  if (so_far.strength_field)
    fingerprint.strength_field = json_of(*so_far.strength_field, settled.job.model);
  fingerprint.upgrade = [this, mesh](Json &content, const int format)
  { upgrade_checkpoint(content, format, settled.job, mesh); };
  const bool is_unfinished = resumes_unfinished();
  const std::filesystem::path place = place_of_checkpoints();
  const std::string cause = settled.job.model.follows_strain()
                              ? " anew, since this release corrects their model or finds another field of strength"
                              : " anew, since this release corrects their model";
  Restart restart;
  if (resumes() && !has_checkpoint(place))
    announce(fmt::format("Note: '{}' has no checkpoint, so the run starts from the beginning", place.string()));
  if (const std::optional<std::filesystem::path> file = checkpoint_in(place, bounds_checkpoint_name);
      resumes() && file && !(restart.bounds = read_bounds_checkpoint(*file, fingerprint, mesh)))
    announce("Note: the bounds of the checkpoint are found" + cause);
  if (const std::optional<std::filesystem::path> file = checkpoint_in(place, path_checkpoint_name);
      resumes() && file && !(restart.path = read_checkpoint(*file, fingerprint, mesh)))
    announce("Note: the steps of the checkpoint's load path are taken" + cause);

  // A resumed run writes where its checkpoints are, and counts them and their frames as its own.
  if (is_unfinished || (!restart.bounds && !restart.path))
    folder.spare_earlier_results(is_unfinished);
  if (restart.bounds)
    folder.keep(bounds_checkpoint_name);
  if (!restart.path)
    return restart;
  for (const std::string &name : {path_checkpoint_name, {"load_path.csv"}, {"load_path.pvd"}})
    folder.keep(name);
  for (std::size_t step = 0; step < restart.path->path.steps.size(); ++step)
    keep_field(folder, frame_name(step));
  return restart;
}

void FolderKeeper::save_bounds(const Stage &stage, const Bracket &bracket)
{
  if (!settled.is_provisional)
    folder.write(bounds_checkpoint_name, bounds_checkpoint_json(fingerprint, stage, bracket));
}

void FolderKeeper::round_ended(const Stage &stage, const Round &round, const double time)
{
  Narrator::round_ended(stage, round, time);
  if (!folder.writers().broadcast_value(time >= last_saved + worth_saving))
    return;
  save_bounds(stage, round.so_far());
  last_saved = time;
}

void FolderKeeper::write(JobResults &results, const bool saves_bounds, const Audience readers)
{
  if (const std::optional<Collapse> &collapse = results.collapse; collapse && saves_bounds)
    save_bounds(collapse->stages.back().stage, collapse->bracket());
  const bool lacks_bounds = !folder.writers().any(folder.has("proof.json"));
  if (results.collapse && lacks_bounds)
    write_fields(folder, results.collapse->bracket(), results.given_load);
  results.gather_fields(readers);
  if (results.collapse && lacks_bounds)
    write_proof(folder, results.collapse->bracket(), results.given_load, model.analysis.export_programmes);
  write_results(folder, results);
}

void FolderKeeper::path_begins(const Results &so_far)
{
  JobResults results = job_results(settled, so_far);
  results.seconds = clock.seconds();
  write(results, folder.writers().any(results.collapse && results.collapse->seconds > worth_saving), Audience::leader);
}

void FolderKeeper::step_taken(const PathRecord &path, const DisplacementElements &elements, const Increment &increment,
                              const double time)
{
  write_field(folder, frame_name(path.steps.size() - 1), frame_vtu(path.steps.back(), elements, increment));
  folder.write(path_checkpoint_name, checkpoint_json(fingerprint, elements, path));
  write_curve(folder, model, path);
  Narrator::step_taken(path, elements, increment, time);
}

void FolderKeeper::finish(JobResults &results)
{
  // Without its field of strength, the analysis has not asked for a restart.
  if (model.follows_strain() && !results.strength_field)
    folder.spare_earlier_results(false);
  const bool is_stopped = (results.collapse && results.collapse->bracket().is_stopped()) ||
                          (results.load_path && results.load_path->ending == PathEnding::stopped);
  if (!is_stopped)
    folder.remove(bounds_checkpoint_name);
  write(results, is_stopped, audience());
}
}
