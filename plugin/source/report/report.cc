#include <traglast/analysis/verdict.h>
#include <traglast/code_check/scope.h>
#include <traglast/output/path_findings.h>
#include <traglast/output/verdict_findings.h>
#include <traglast/report/code_tables.h>
#include <traglast/report/figures.h>
#include <traglast/report/reinforcement.h>
#include <traglast/report/report.h>
#include <traglast/report/result_tables.h>
#include <traglast/report/tables.h>

#include <fmt/format.h>

namespace Traglast
{
namespace
{
std::vector<Truss::MemberForce> without_forces(const DrawnTruss &truss)
{
  std::vector<Truss::MemberForce> members;
  members.reserve(truss.members.size());
  for (const TrussMember &member : truss.members)
    members.push_back({member, 0, 0, member.width.value_or(0)});
  return members;
}

class ReportWriter
{
public:
  explicit ReportWriter(const JobResults &results)
    : results(results),
      model(results.model),
      mesh(results.first_mesh),
      units(model),
      page(model.title.empty() && model.code ? "Code check" : model.title)
  {
  }

  Report write()
  {
    const Bracket none;
    const Bracket &bracket = results.collapse ? results.collapse->bracket() : none;
    add_answer();
    add_design();
    page.heading("Model");
    add_pictures("model",
                 fmt::format("The model as it was understood. Lengths are in {}, and rigid plates are black.",
                             units.system == UnitSystem::metric ? "mm" : "inches"),
                 [this](const Aspect aspect) { return model_svg(mesh, aspect); });
    add_model_tables(page, model, mesh);
    page.list(units.texts(model.notes));
    if (const std::optional<StrengthField> &field = results.strength_field)
    {
      page.heading("Effective strength");
      add_pictures("effectiveness", "The factor ν that the strains leave at collapse. Both bounds hold for this field.",
                   [&field](const Aspect aspect) { return effectiveness_svg(field->mesh, aspect); });
    }
    else if (model.code && std::any_of(model.panels.begin(), model.panels.end(),
                                       [](const Panel &panel) { return !panel.patches.empty(); }))
      add_pictures("effectiveness",
                   "The factor ν of the code's webs, nodes and uncracked zones. It holds for all combinations.",
                   [this](const Aspect aspect) { return effectiveness_svg(mesh, aspect); });
    add_combinations(page, results);
    if (model.code)
      add_workings(page, model, results.checks_by_rule());
    add_given_load();
    add_bounds(bracket);
    add_service();
    add_load_path();
    add_trusses();
    if (results.interaction)
    {
      page.heading("Interaction");
      add_figure("interaction", interaction_svg(*results.interaction),
                 "The collapse curve lies between the two polygons.");
      page.findings(findings_of(*results.interaction));
    }
    if (bracket.lower)
      add_reactions(page, model, *bracket.lower);
    add_certificates(page, bracket, units);
    add_national_values(page, model);
    add_assumptions(page, &model);
    return {page.html(), figures};
  }

private:
  void add_figure(const std::string &name, const std::string &svg, const std::string &caption)
  {
    figures.emplace_back(name, svg);
    page.figure(svg, caption);
  }

  void add_pictures(const std::string &name, const std::string &caption, const std::function<std::string(Aspect)> &draw)
  {
    add_figure(name, draw(Aspect::flat), caption + (model.in_space ? " The panels are unfolded." : ""));
    if (model.in_space)
      add_figure(name + "_view", draw(Aspect::view), "The same in a view.");
  }

  void add_answer()
  {
    const Checks checks = results.checks();
    add_header(page, model);
    page.paragraph("Verdict: " + verdict_text(checks), verdict_of(checks) == Verdict::passes ? "verdict" : "failing");
    page.paragraph(fmt::format("It rests on {}, and on the assumptions at the end.", fmt::join(basis_of(model), ", ")));
    add_checks(page, checks, &model);
    page.list(units.texts(results.warnings), "warnings");
    if (const Sentences provisions = provisions_of(model); !provisions.empty())
    {
      page.heading("To provide");
      page.list(units.texts(provisions));
    }
    page.heading("Collapse and utilisation");
    page.findings(answer_of(results));
    add_utilisations(page, results);
  }

  void add_design()
  {
    if (!results.design || !results.design->delivery)
      return;
    const BarSchedule &schedule = results.design->delivery->schedule;
    const bool passes = results.design->status == Status::converged;
    page.heading(passes ? "Reinforcement" : "The last trial, which is not to be built");
    add_figure("reinforcement", reinforcement_svg(mesh, schedule),
               "The elevation with its marks. An L or a C is bent round the bars across it, and a U or a link holds "
               "both faces.");
    if (passes)
      add_schedule(page, model, schedule);
  }

  void add_given_load()
  {
    if (!results.given_load)
      return;
    page.heading("At the given load");
    const std::optional<LowerBound> &proof = results.given_load->proof;
    if (!proof)
      return page.paragraph("No field of least energy passed its check, so no utilisations are given.");
    add_pictures(
      "given_stress_field",
      fmt::format("The safe field of least complementary energy{}: cracked, elastic and plastic. At a re-entrant "
                  "corner or the end of a plate a small part may be fully used long before collapse.",
                  results.combinations.runs.empty() ? "" : " under '" + model.stages.back().name + "'"),
      [&proof](const Aspect aspect) { return stress_field_svg(proof->field, aspect); });
    if (!model.bars.empty())
      add_figure(
        "bar_forces", bar_forces_svg(proof->field),
        fmt::format(
          "The force of each bar along it, in {}. Dashed: what it can carry in tension, as far as it is anchored.",
          units.force.name));
  }

  void add_bounds(const Bracket &bracket)
  {
    const std::string stage = results.collapse && !results.collapse->reached_last_stage
                                ? fmt::format(" of the stage '{}'", results.collapse->stages.back().stage.name)
                                : "";
    if (const std::optional<LowerBound> &lower = bracket.lower)
    {
      page.heading("Stress field");
      add_pictures("stress_field",
                   fmt::format("In equilibrium with the load factor {}{}, and nowhere beyond yield: the lower bound.",
                               digits(lower->load_factor(), Rounding::down), stage),
                   [&lower](const Aspect aspect) { return stress_field_svg(lower->field, aspect); });
    }
    if (const std::optional<UpperBound> &upper = bracket.upper)
    {
      page.heading("Mechanism");
      add_pictures(
        "mechanism",
        fmt::format("It moves at the load factor {}{}: the upper bound. The size of the motion is arbitrary.",
                    digits(upper->load_factor(), Rounding::up), stage),
        [&upper](const Aspect aspect) { return mechanism_svg(*upper, aspect); });
    }
  }

  void add_service()
  {
    for (std::size_t s = 0; s < results.service.size(); ++s)
    {
      const ServiceResult &result = results.service[s];
      page.heading(fmt::format("In service: {}", result.state.name));
      add_service_table(page, model, result);
      add_reaction_table(page, model, result.reactions);
      if (const std::optional<ServiceReadings> &readings = result.readings;
          readings && !readings->cracked_cells.empty())
        add_pictures(fmt::format("cracks_{}", s + 1),
                     "The direction, spacing and width of the cracks, by the tension chord and the cracked membrane. "
                     "Where each one lies is a matter of chance.",
                     [&readings](const Aspect aspect) { return cracks_svg(*readings, aspect); });
    }
  }

  void add_load_path()
  {
    if (!results.load_path || results.load_path->steps.size() < 2)
      return;
    const std::array<std::string, 3> behaviours = {
      "Cracked from the start, elastic and perfectly plastic",
      "Whole until it cracks, and then with tension stiffening",
      "Whole until it cracks, and then with tension stiffening and steel that hardens"};
    page.heading("Load path");
    add_figure("load_path", load_path_svg(results, *results.load_path),
               behaviours.at(static_cast<std::size_t>(model.analysis.path_behaviour)) +
                 ", on a mesh of its own. It is no bound.");
    page.findings(path_findings_of(results));
  }

  void add_trusses()
  {
    if (results.trusses.empty())
      return;
    page.heading("Truss models");
    std::vector<Page::Row> rows;
    for (const TrussRow &row : results.trusses)
    {
      const std::array<std::string, 5> cells = cells_of(row, results.lower_bound(), units);
      rows.emplace_back(cells.begin(), cells.end());
    }
    page.table({"Model", "Kind", "Factor", "Unused", "What governs, or why there is no factor"}, rows);
    std::size_t n_drawn = 0;
    for (const TrussRow &row : results.trusses)
      if (row.drawing)
      {
        const std::optional<LowerBound> none;
        const std::optional<LowerBound> &lower = results.collapse ? results.collapse->bracket().lower : none;
        if (row.is_found && lower)
          add_pictures("found_truss",
                       "The truss that was found, over the stress field at collapse. found_truss.prm has it, to edit "
                       "and run again.",
                       [&](const Aspect aspect) { return stress_field_svg(lower->field, aspect, row.forces); });
        else
          add_pictures(
            row.is_found ? "found_truss" : fmt::format("truss_{}", ++n_drawn),
            fmt::format(
              "The truss '{}'{}. Struts are dashed.", row.name,
              row.forces.empty() ? "" : ", with its forces in " + units.force.name + " at its own load factor"),
            [&](const Aspect aspect)
            { return model_svg(mesh, aspect, row.forces.empty() ? without_forces(*row.drawing) : row.forces); });
        add_truss_tables(page, model, row);
      }
  }

  const JobResults &results;
  const Model &model;
  const Mesh &mesh;
  const DisplayUnits units;
  Page page;
  std::vector<std::pair<std::string, std::string>> figures;
};
}

Report report_of(const JobResults &results) { return ReportWriter(results).write(); }

Report report_of(const StudyResults &results)
{
  constexpr std::size_t most_rows = 1000;
  constexpr std::size_t most_columns = 6;
  Page page(results.title());
  const Checks checks = results.checks();
  page.paragraph("Verdict: " + verdict_text(results), verdict_of(checks) == Verdict::passes ? "verdict" : "failing");
  add_checks(page, checks, nullptr);
  page.findings(findings_of(results));
  const std::string chart = study_svg(results);

  page.figure(chart, "The bounds on the collapse factor of each row.");

  const Table &table = results.study.table();
  const auto first_of = [&](const Page::Row &cells, const std::string &number)
  {
    Page::Row row(cells.begin(), cells.begin() + static_cast<std::ptrdiff_t>(std::min(cells.size(), most_columns)));
    row.insert(row.begin(), number);
    return row;
  };
  Page::Row header = first_of(table.columns, "Row");
  header.insert(header.end(), {"Collapse factor", "Truss", "Verdict", "Remarks"});
  std::vector<Page::Row> rows;
  for (std::size_t r = 0; r < std::min(results.rows.size(), most_rows); ++r)
  {
    const RunResult &run = results.rows[r];
    Page::Row &row = rows.emplace_back(first_of(table.rows[r].cells, fmt::to_string(r + 1)));
    row.insert(row.end(), {run.lower ? range_of(*run.lower, run.upper) : name_of(run.status),
                           run.truss ? digits(*run.truss, Rounding::down) : "", verdict_text(run.checks()),
                           fmt::format("{}{} {}", run.governing.empty() ? "" : "'" + run.governing + "' governs. ",
                                       run.message, joined(run.warnings, " ").text())});
  }
  page.table(header, rows);
  page.paragraph(
    "study.csv has all rows and columns. For the whole report of one row, run it with --set \"Study/Row = N\".");
  add_assumptions(page, nullptr);
  return {page.html(), {{"study", chart}}};
}

std::string drawing_of(const Mesh &mesh)
{
  std::vector<Truss::MemberForce> members;
  for (const DrawnTruss &truss : mesh.model().trusses)
    for (const Truss::MemberForce &member : without_forces(truss))
      members.push_back(member);
  return model_svg(mesh, mesh.model().in_space ? Aspect::view : Aspect::flat, members);
}
}
