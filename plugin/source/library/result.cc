#include <traglast/analysis/verdict.h>
#include <traglast/code_check/scope.h>
#include <traglast/library/internals.h>
#include <traglast/library/result_files.h>
#include <traglast/output/files.h>
#include <traglast/output/findings.h>
#include <traglast/output/stress_files.h>
#include <traglast/report/report.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
const Bracket &bracket_of(const Internals::Content &content)
{
  static const Bracket none;
  return content.job && content.job->collapse ? content.job->collapse->bracket() : none;
}

const PathRecord &path_of(const Internals::Content &content)
{
  static const PathRecord none;
  return content.job && content.job->load_path ? *content.job->load_path : none;
}

std::map<std::string, Result::Array> arrays_of(const DataArrays &data)
{
  std::map<std::string, Result::Array> arrays;
  for (const DataArrays::Array &array : data.arrays)
    arrays[array.name] = {array.n_components, array.values};
  return arrays;
}

Result::Field field_of(const VtuFile &file)
{
  return {{3, arrays_of(file.points)["Points"].values},
          file.points_per_cell(),
          arrays_of(file.point_data),
          arrays_of(file.cell_data)};
}

template <typename Bound>
std::optional<Result::Field> field_of(const std::optional<Bound> &bound, VtuFile (*file_of)(const Bound &))
{
  return bound ? std::optional(field_of(file_of(*bound))) : std::nullopt;
}

Checks checks_in(const Internals::Content &content)
{
  return content.job ? content.job->checks() : content.study->checks();
}

Result::Run public_run(const std::string &name, const RunResult &run)
{
  return {name, name_of(run.status), run.message, run.lower, run.upper, {}, name_of(verdict_of(run.checks()))};
}
}

Result::Step public_step(const Model &model, const PathStep &step)
{
  return {model.stages[step.stage].name, step.stage_factor, step.load_factor, step.displacement};
}

const KeptStep &kept_step(const Result &result, const std::size_t step)
{
  const KeptSteps &steps = Internals::content_in(result).steps;
  if (steps.count(step) == 0)
    throw std::out_of_range(fmt::format("the result has no fields for step {} of the load path", step));
  return steps.at(step);
}

std::string Result::verdict() const { return name_of(verdict_of(checks_in(*data))); }

std::vector<Result::Check> Result::checks() const
{
  std::vector<Check> all;
  const bool in_space = data->job && data->job->model.in_space;
  for (const Traglast::Check &own : checks_in(*data))
    all.push_back({own.name, name_of(own.result), own.utilisation, own.combination, own.coordinates(in_space),
                   own.clause, own.reason.text(), own.formula.text(), own.remedy.text()});
  return all;
}

std::vector<std::string> Result::rests_on() const
{
  return data->job ? basis_of(data->job->model) : std::vector<std::string>();
}

std::vector<std::string> Result::provisions() const
{
  return data->job ? texts_of(provisions_of(data->job->model)) : std::vector<std::string>();
}

std::string Result::status() const { return name_of(data->job ? data->job->status : data->study->status()); }

std::string Result::message() const { return data->job ? data->job->message : findings_of(*data->study).front().text; }

std::vector<std::string> Result::warnings() const
{
  if (data->job)
    return texts_of(data->job->warnings);
  std::vector<std::string> lines = data->study->warnings();
  for (const std::string &line : data->study->complaints())
    lines.push_back(line);
  return lines;
}

std::optional<double> Result::lower_bound() const { return data->job ? data->job->lower_bound() : std::nullopt; }

std::optional<double> Result::upper_bound() const { return data->job ? data->job->upper_bound() : std::nullopt; }

std::optional<Result::Field> Result::stress_field() const
{
  return field_of(bracket_of(*data).lower, stress_field_vtu);
}

std::optional<Result::Field> Result::mechanism() const { return field_of(bracket_of(*data).upper, mechanism_vtu); }

std::optional<Result::Field> Result::cracks() const { return field_of(bracket_of(*data).upper, cracks_vtu); }

std::vector<Result::BarForces> Result::bar_forces() const
{
  if (!bracket_of(*data).lower)
    return {};
  const StressField &field = bracket_of(*data).lower->field;
  const std::vector<Bar> &bars = field.mesh.model().bars;
  // For each bar: the distances and forces of its edges, by the distances of their middles.
  std::vector<std::map<double, std::map<double, double>>> edges(bars.size());
  for (const BarForce &on_edge : field.bar_forces)
  {
    const BarOnCurve &bar = field.mesh.curve_of(on_edge.edge).bars[on_edge.slot];
    const Path &path = bars[bar.bar].path;
    const Segment edge = field.mesh.segment_of(on_edge.edge);
    const double before = length_of({path.begin(), path.begin() + bar.piece + 1});
    const auto distance_at = [&](const double share)
    { return before + (edge.start + share * (edge.end - edge.start) - path[bar.piece]).norm(); };
    for (const double share : {0.0, 0.5, 1.0})
      edges[bar.bar][distance_at(0.5)][distance_at(share)] = bernstein_value(on_edge.coefficients, share);
  }
  std::vector<BarForces> all(bars.size());
  for (BarIndex b = 0; b < bars.size(); ++b)
  {
    all[b].name = bars[b].name;
    for (const auto &[middle, points] : edges[b])
      for (const auto &[distance, force] : points)
      {
        all[b].distances.push_back(std::max(distance, all[b].distances.empty() ? 0 : all[b].distances.back()));
        all[b].forces.push_back(force);
      }
  }
  return all;
}

std::vector<Result::Step> Result::steps() const
{
  std::vector<Step> all;
  for (const PathStep &step : path_of(*data).steps)
    all.push_back(public_step(data->job->model, step));
  return all;
}

std::optional<double> Result::path_collapse_factor() const { return path_of(*data).collapse_factor(); }

Result::Field Result::step_field(const std::size_t step) const { return field_of(kept_step(*this, step).file); }

std::vector<Result::TrussModel> Result::truss_models() const
{
  std::vector<TrussModel> rows;
  if (data->job)
    for (const TrussRow &row : data->job->trusses)
      rows.push_back({row.name, name_of(row.strength.kind), row.strength.value,
                      cells_of(row, lower_bound(), DisplayUnits(Model())).back()});
  return rows;
}

std::vector<Result::Run> Result::runs() const
{
  std::vector<Run> all;
  for (std::size_t c = 0; data->job && c < data->job->combinations.runs.size(); ++c)
    all.push_back(public_run(data->job->model.combinations[c].name, data->job->combinations.runs[c]));
  for (std::size_t c = 0; data->job && c < data->job->combinations.screened.size(); ++c)
  {
    const ScreenedCombination &own = data->job->combinations.screened[c];
    all.push_back({own.combination.name,
                   own.status(),
                   "",
                   own.lower,
                   own.upper,
                   {},
                   name_of(own.lower >= 1 ? Verdict::passes : Verdict::not_established)});
  }
  if (data->job)
    std::stable_sort(all.begin(), all.end(),
                     [&runs = data->job->combinations](const Run &a, const Run &b)
                     { return runs.position_of(a.name) < runs.position_of(b.name); });
  for (std::size_t r = 0; data->study && r < data->study->rows.size(); ++r)
  {
    const Table &table = data->study->study.table();
    all.push_back(public_run(fmt::format("row {}", r + 1), data->study->rows[r]));
    for (std::size_t c = 0; c < table.columns.size(); ++c)
      all.back().columns[table.columns[c]] = table.rows[r].cells[c];
  }
  return all;
}

Structure Result::structure() const
{
  const std::optional<JobResults> &job = data->job;
  Structure structure;
  Internals::edit(structure) = !job ? data->study->study.input() : job->design ? job->design->input : job->input;
  return structure;
}

std::string Result::summary() const { return data->job ? summary_json(*data->job) : summary_json(*data->study); }

std::string Result::text() const
{
  return (data->job ? closing_text(*data->job) : closing_text(*data->study)) + data->folder_text;
}

std::vector<std::pair<std::string, std::string>> Result::figures() const
{
  return (data->job ? report_of(*data->job) : report_of(*data->study)).figures;
}

void Result::write(const std::filesystem::path &path) const
{
  if (!data->is_leader)
    return;
  ResultFolder folder(path);
  claim_for(folder, Internals::input_of(structure()));
  folder.spare_earlier_results(false);
  if (data->job && data->job->collapse)
  {
    write_fields(folder, bracket_of(*data), data->job->given_load);
    write_proof(folder, bracket_of(*data), data->job->given_load, data->job->model.analysis.export_programmes);
  }
  for (const auto &[number, step] : data->steps)
    write_field(folder, frame_name(number), step.file);
  data->job ? write_results(folder, *data->job) : write_results(folder, *data->study);
  folder.publish();
}
}
