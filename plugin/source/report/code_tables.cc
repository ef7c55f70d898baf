#include <traglast/code_check/elastic_cases.h>
#include <traglast/codes/checking_code.h>
#include <traglast/output/verdict_findings.h>
#include <traglast/report/code_tables.h>
#include <traglast/report/tables.h>

namespace Traglast
{
namespace
{
/// More would fill dozens of pages, and `summary.json` has them all.
constexpr std::size_t most_listed_combinations = 150;

struct ListedCombination
{
  const Combination *combination;
  std::string factor;
  std::string how;
  Reactions reactions;
};

std::vector<ListedCombination> listed_combinations(const JobResults &results)
{
  const Model &model = results.model;
  std::vector<ListedCombination> listed;
  for (std::size_t c = 0; c < model.combinations.size(); ++c)
  {
    const Combination &own = model.combinations[c];
    const bool governs = own.name == model.stages.back().name;
    RunResult run = results.combinations.runs.empty() ? RunResult() : results.combinations.runs[c];
    if (governs && results.collapse)
    {
      run = result_of(*results.collapse);
      if (results.given_load && results.given_load->proof)
        run.reactions = results.given_load->proof->certificate.reactions;
    }
    listed.push_back({&own, run.lower ? range_of(*run.lower, run.upper) : name_of(run.status),
                      governs ? "governs" : "all checks", run.reactions});
  }

  std::vector<const ScreenedCombination *> screened;
  for (const ScreenedCombination &own : results.combinations.screened)
    screened.push_back(&own);
  std::stable_sort(screened.begin(), screened.end(),
                   [](const ScreenedCombination *a, const ScreenedCombination *b) { return a->lower < b->lower; });
  for (const ScreenedCombination *own : screened)
    if (listed.size() < most_listed_combinations)
      listed.push_back({&own->combination,
                        own->upper       ? range_of(own->lower, own->upper)
                        : own->lower > 0 ? "at least " + digits(own->lower, Rounding::down)
                                         : "not known",
                        own->is_solved ? "strength" : "follows from others",
                        {}});
  return listed;
}

void add_cases(Page &page, const Model &model)
{
  std::vector<Page::Row> rows;
  for (const CaseRole &role : model.code.value().cases)
  {
    std::vector<std::string> remarks(role.is_reversible ? 1 : 0, "also reversed");
    for (const LoadCase &other : role.excludes)
      remarks.push_back("never with " + model.name_of(other));
    rows.push_back({model.name_of(role.load_case),
                    role.kind ? names_of_case_kinds()[static_cast<std::size_t>(*role.kind)] : "not given",
                    role.category, fmt::to_string(fmt::join(remarks, "; "))});
  }
  page.table({"Case", "Kind", "Category", "Remark"}, rows);
}

void add_reaction_rows(std::vector<Page::Row> &rows, const Model &model, const std::string &name,
                       const Reactions &cracked, const LoadCombination &loads)
{
  const DisplayUnits units(model);
  const Reactions reactions = cracked.empty() ? elastic_reactions(model, loads) : cracked;
  for (SupportIndex s = 0; s < reactions.size(); ++s)
    rows.push_back({s == 0 ? name : "",
                    s > 0             ? ""
                    : cracked.empty() ? "elastic"
                                      : "cracked",
                    model.supports[s].name, in_tenths(model, reactions[s].force / units.force.size),
                    in_tenths(model, reactions[s].moment / units.moment.size, true)});
}

std::string text_of(const NationalValue &own, const double value, const DisplayUnits &units)
{
  // A ratio of steel is less, and a factor more.
  constexpr double smallest_factor = 0.05;
  if (own.dimension != Dimension::number)
    return units.text(Quantity{own.dimension, value});
  return own.recommended > 0 && own.recommended < smallest_factor ? as_per_cent(value) : fmt::format("{:.4g}", value);
}
}

void add_header(Page &page, const Model &model)
{
  Findings lines;
  for (const auto &[name, text] : model.header)
    lines.push_back({name, text});
  if (model.code)
    lines.insert(lines.end(), {{"Code", model.code->rules->name}, {"Program", "Traglast " TRAGLAST_VERSION}});
  if (!lines.empty())
    page.header(lines, model.code ? std::vector<std::string>{"Prepared by, date", "Checked by, date"}
                                  : std::vector<std::string>());
}

void add_workings(Page &page, const Model &model, const Checks &rules)
{
  const DisplayUnits units(model);
  page.heading("The checks, rule by rule");
  for (const Check &headline : headlines_of(rules))
    for (const Check &check : rules)
      if (check.name == headline.name)
      {
        const auto [name, result, utilisation, combination, place, reason, clause] = cells_of(check, &model);
        Findings lines = {{"Found", reason}};
        if (!combination.empty() || !place.empty())
          lines.push_back({"Where", fmt::format("{}{}{}", place.empty() ? "" : "near " + place,
                                                place.empty() || combination.empty() ? "" : ", ",
                                                combination.empty() ? "" : "under " + combination)});
        if (!check.formula.empty())
          lines.push_back({"Formula", units.text(check.formula)});
        if (!check.remedy.empty())
          lines.push_back({"To mend it", units.text(check.remedy)});
        page.working(fmt::format("{}{}{}", name, check.rule.empty() ? "" : ": ", check.rule), clause,
                     fmt::format("{}{}{}", result, utilisation.empty() ? "" : ", ", utilisation),
                     check.result == Verdict::passes, lines);
      }
}

void add_combinations(Page &page, const JobResults &results)
{
  const Model &model = results.model;
  if (model.combinations.empty() && !model.code)
    return;
  page.heading("Combinations");
  if (model.code)
    add_cases(page, model);

  const std::vector<ListedCombination> listed = listed_combinations(results);
  std::vector<Page::Row> rows;
  std::vector<Page::Row> reactions;
  for (const ListedCombination &own : listed)
  {
    const Combination &combination = *own.combination;
    const Loading &loading = combination.stages.back().loading;
    const std::string name = combination.clause.empty() ? combination.name : fmt::format("C{}", rows.size() + 1);
    rows.push_back({name,
                    model.sum_of(loading.growing) +
                      (loading.held.factors.empty() ? "" : ", with " + model.sum_of(loading.held) + " held"),
                    combination.clause, own.factor, own.how});
    add_reaction_rows(reactions, model, name, own.reactions, combination.loads());
  }
  page.table({"Name", "Loads", "Rule", "Collapse factor", "Run for"}, rows);
  if (const std::size_t count = model.combinations.size() + results.combinations.screened.size(); count > listed.size())
    page.paragraph(fmt::format("The other {} combinations have higher lower bounds. summary.json lists all.",
                               count - listed.size()));
  if (!results.combinations.screened.empty())
    page.paragraph(
      "The strength of every combination is proved. The other checks are made under those that stress any place most, "
      "by linear elasticity.");

  if (reactions.empty())
    return;
  const DisplayUnits units(model);
  page.heading("Reactions at the given loads");
  page.paragraph(
    "Cracked: of the safe field of least energy. Elastic: of whole concrete on bonded supports. A moment is about the "
    "middle of its support.");
  page.table({"Under", "State", "Support", "Force, " + units.force.name, "Moment, " + units.moment.name}, reactions);
}

void add_national_values(Page &page, const Model &model)
{
  if (!model.code)
    return;
  const DisplayUnits units(model);
  std::vector<Page::Row> rows;
  for (const NationalValue &own : model.code->values.all)
    rows.push_back({own.name, own.meaning, text_of(own, own.value, units),
                    own.is_overridden() ? "yes, from " + text_of(own, own.recommended, units) : "no", own.clause});
  page.heading("National values");
  page.paragraph("Each is a parameter of the subsection 'Annex', unless its name has another.");
  page.table({"Name", "Meaning", "Value", "Overridden", "Clause"}, rows);
}
}
