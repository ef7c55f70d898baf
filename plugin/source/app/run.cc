#include <traglast/app/run.h>
#include <traglast/load_path/path_mesh.h>
#include <traglast/mesh/first_mesh.h>
#include <traglast/model/read_model.h>
#include <traglast/output/bounds_files.h>
#include <traglast/output/checkpoint.h>
#include <traglast/output/drawing.h>
#include <traglast/output/path_files.h>
#include <traglast/output/result_folder.h>
#include <traglast/output/results.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
const std::string checkpoint_name = "load_path.checkpoint";

Section input_of(const CommandLine &command)
{
  Section input = scan_file(command.file);
  for (const std::string &setting : command.settings)
    apply_setting(input, setting);
  return input;
}

void introduce(const Model &model, std::ostream &log)
{
  if (!model.title.empty())
    log << model.title << '\n';
  for (const std::string &note : model.notes)
    log << "Note: " << note << '\n';
}

/// One run of one model. All input is checked before the folder is touched.
class Run
{
public:
  Run(const CommandLine &command, std::ostream &log, const std::atomic<bool> &interrupt)
    : log(log),
      input(input_of(command)),
      model(read_model(input)),
      budget(model.analysis.time_limit, &interrupt),
      mesh(first_mesh(model)),
      checkpoint(checkpoint_for(command)),
      folder(command.output),
      results{model, Status::gap_not_reached, {}, {}}
  {
  }

  Status run()
  {
    introduce(model, log);
    if (model.analysis.finds_bounds)
      find_bounds();
    if (model.analysis.follows_load_path && has_load_path())
      follow_path();
    // Only the bounds can prove that there is no collapse load, or that a load is not carried.
    if (!results.collapse && results.load_path &&
        (results.load_path->ending == PathEnding::no_path ||
         (results.load_path->ending == PathEnding::plateau && !results.load_path->reached_last_stage)))
      find_bounds();
    if (!results.collapse && !results.load_path)
      results.load_path.emplace().ending = PathEnding::stopped;
    if (checkpoint && !results.load_path)
      keep_path_files(checkpoint->path);
    write_results();
    log << '\n' << closing_text(results) << fmt::format("{:<17}{}\n", "Results", (folder.path() / "").string());
    return results.status;
  }

private:
  std::optional<Checkpoint> checkpoint_for(const CommandLine &command) const
  {
    if (!command.resume)
      return std::nullopt;
    if (std::error_code ignored; std::filesystem::exists(command.output / checkpoint_name, ignored))
      return read_checkpoint(command.output / checkpoint_name, fingerprint_of(input), mesh);
    log << fmt::format("Note: '{}' has no checkpoint, so the run starts from the beginning\n", command.output.string());
    return std::nullopt;
  }

  void find_bounds()
  {
    const double start = budget.seconds();
    results.collapse = find_collapse(mesh, budget,
                                     [this](const Stage &stage, const Round &round)
                                     { log << round_text(stage, round, budget.seconds()) << std::flush; });
    results.seconds_of_bounds = budget.seconds() - start;
    results.status = results.collapse->status;
    write_bounds(folder, results.collapse->bracket(), model.analysis.export_programmes);
  }

  bool has_load_path() const
  {
    if (!results.collapse)
      return true;
    const Collapse &collapse = *results.collapse;
    const Ending ending = collapse.bracket().ending;
    const bool has_collapse_load = collapse.status == Status::converged || collapse.status == Status::gap_not_reached ||
                                   (ending == Ending::not_carried && !collapse.stages.back().stage.is_dead_load);
    return has_collapse_load && ending != Ending::time_limit && ending != Ending::interrupted;
  }

  void keep_path_files(const LoadPath &path)
  {
    for (std::size_t step = 0; step < path.steps.size(); ++step)
      folder.keep(frame_name(step));
    for (const std::string &name : {checkpoint_name, std::string("load_path.csv"), std::string("load_path.pvd")})
      folder.keep(name);
  }

  void follow_path()
  {
    // A run that is killed from here on leaves its bounds, and a summary that says how far it came.
    const Status of_bounds = results.collapse ? results.collapse->status : Status::converged;
    results.status = Status::gap_not_reached;
    results.load_path.emplace();
    if (checkpoint)
    {
      keep_path_files(checkpoint->path);
      log << fmt::format("load path, resumed after step {}\n", checkpoint->path.steps.size() - 1);
    }
    write_results();

    const double start = budget.seconds();
    const PathMesh path_mesh =
      checkpoint ? checkpoint->mesh : mesh_for_load_path(mesh, results.collapse ? &*results.collapse : nullptr, budget);
    if (checkpoint || !budget.is_spent())
      results.load_path = follow_load_path(
        path_mesh, checkpoint ? checkpoint->path : LoadPath(), results.lower_bound().value_or(0), budget,
        [this](const LoadPath &path, const DisplacementElements &elements, const Increment &increment)
        { write_step(path, elements, increment); });
    else
      results.load_path->ending = PathEnding::stopped;
    results.seconds_of_load_path = budget.seconds() - start;
    const PathEnding ending = results.load_path->ending;
    if (ending != PathEnding::stopped &&
        (results.collapse || ending == PathEnding::plateau || ending == PathEnding::strain_limit))
      results.status = of_bounds;
  }

  void write_step(const LoadPath &path, const DisplacementElements &elements, const Increment &increment)
  {
    const PathStep &step = path.steps.back();
    folder.write(frame_name(path.steps.size() - 1), frame_vtu(step, elements, increment));
    folder.write(checkpoint_name, checkpoint_json(fingerprint_of(input), {elements.mesh, elements.inset}, path));
    write_curve(path);
    if (path.steps.size() > 1)
      log << fmt::format("load path, step {:<3} {:>9.5g} of '{}' at {:.4g} mm ({} cells)  {:5.1f} s\n",
                         path.steps.size() - 1, step.stage_factor, model.stages[step.stage].name, step.displacement,
                         path.n_cells, budget.seconds())
          << std::flush;
  }

  void write_curve(const LoadPath &path)
  {
    folder.write("load_path.pvd", load_path_pvd(path));
    folder.write("load_path.csv", load_path_csv(model, path));
  }

  void write_results()
  {
    if (results.load_path && !results.load_path->steps.empty())
      write_curve(*results.load_path);
    folder.write("model.svg", model_svg(mesh));
    // A parameter file of the user's own is never replaced.
    folder.write(folder.has_foreign("parameters.prm") ? "parameters_as_used.prm" : "parameters.prm",
                 fmt::format("# {} {}: the whole input as used.\n\n{}", signature, TRAGLAST_VERSION, to_text(input)));
    folder.remove_stale();
    results.seconds = budget.seconds();
    folder.write("summary.json", summary_json(results));
  }

  std::ostream &log;
  Section input;
  const Model model;
  const Budget budget;
  const Mesh mesh;
  const std::optional<Checkpoint> checkpoint;
  ResultFolder folder;
  Results results;
};
}

Status run_model(const CommandLine &command, std::ostream &log, const std::atomic<bool> &interrupt)
{
  return Run(command, log, interrupt).run();
}

void check_model(const CommandLine &command, std::ostream &log)
{
  Section input = input_of(command);
  const Mesh mesh = first_mesh(read_model(input));
  introduce(mesh.model(), log);
  ResultFolder folder(command.output);
  folder.write("model.svg", model_svg(mesh));
  log << fmt::format("The input is sound. The first mesh has {} cells. The drawing is {}\n", mesh.n_cells(),
                     (folder.path() / "model.svg").string());
}
}
