#include <traglast/input/read_code.h>
#include <traglast/input/read_parts.h>

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

namespace Traglast
{
namespace
{
void read_methods(const Given given, Analysis &analysis)
{
  std::vector<std::string> methods;
  boost::split(methods, boost::to_lower_copy(given.text()), boost::is_any_of(",;"));
  const std::map<std::string, bool *> wishes = {
    {"bounds", &analysis.finds_bounds}, {"truss", &analysis.finds_truss}, {"load path", &analysis.follows_load_path}};
  for (std::string &method : methods)
  {
    boost::trim(method);
    if (wishes.count(method) == 0)
      given.refuse(fmt::format("names '{}'; {}", method, suggest(method, {"bounds", "truss", "load path"})));
    else
      *wishes.at(method) = true;
  }
  analysis.checks_ductility = analysis.follows_load_path;
}

/// A bare number above the largest is more likely meant as per cent.
double read_share(const Given given, const double largest_bare)
{
  const double share = given.quantity(Dimension::number);
  if (share > largest_bare && !boost::contains(given.text(), "%"))
    given.refuse(fmt::format("would be {:g} %; write the per cent sign", 100 * share));
  return share;
}

/// It comes with the value of the code, if there is one.
void read_partial_factor(const Given given, double &factor)
{
  if (is_left_to_code(given))
    return;
  factor = given.quantity(Dimension::number);
  if (factor < 1 || factor > 10)
    given.refuse("divides the strength, and must be from 1 to 10");
}

std::optional<double> read_strain_limit(const Given given)
{
  if (given.is("none"))
    return std::nullopt;
  const double limit = read_share(given, /*largest_bare=*/0.2);
  if (given.reader.is("Gauge length", "none"))
    given.refuse("needs a 'Gauge length' over which the strain is averaged");
  return limit;
}

void read_crack_spacing_factor(const Given given, Analysis &analysis)
{
  analysis.crack_spacing_factor = given.exists() ? given.quantity(Dimension::number) : 1;
  if (analysis.crack_spacing_factor < 0.5 || analysis.crack_spacing_factor > 1)
    given.refuse("must be from 0.5 to 1");
}

const Form<Analysis> analysis_form =
  Form<Analysis>()
    .add("Methods", "bounds, truss, load path", "Any of these. `truss` finds a strut-and-tie model.", read_methods)
    .add_optional(
      "Truss members",
      "The most that the found truss may have; fewer carry less. `automatic`, as without it: 60 for each span or "
      "storey.",
      [](Given given, Analysis &analysis)
      {
        if (!given.is("automatic"))
          analysis.most_truss_members = given.count();
      })
    .add("Target gap", "2 %", "The run ends when upper bound / lower bound - 1 is at most this.",
         [](Given given, Analysis &analysis) { analysis.target_gap = read_share(given, /*largest_bare=*/0.999); })
    .add("Maximum cells", "20000", "No mesh is refined beyond this size.",
         [](Given given, Analysis &analysis) { analysis.maximum_cells = given.count(); })
    .add("Combinations in full", "20",
         "If the file has more combinations than this, only those that can govern get a run with all checks. Or `all`.",
         [](Given given, Analysis &analysis)
         { analysis.most_full_combinations = given.is("all") ? std::nullopt : std::optional(given.count()); })
    .add("Time limit", "none", "Such as `10 min`. It counts from the start, meshing included.",
         [](Given given, Analysis &analysis) { analysis.time_limit = given.quantity_unless("none", Dimension::time); })
    .add("Adapt", "true", "With `false`, both bounds are solved once on the first mesh.",
         [](Given given, Analysis &analysis) { analysis.adapt = given.flag(); })
    .add("Mesh size", "automatic", "The side of the first mesh's largest cells. Automatic: about 100 of them.",
         [](Given given, Analysis &analysis)
         {
           analysis.mesh_size = given.quantity_unless("automatic", Dimension::length);
           analysis.mesh_size_location = given.location();
         })
    .add("Linear solver", "automatic",
         "`automatic` is the fastest. `cholmod` (in one process) and `mumps` leave the whole factorisation to that "
         "library. With `repeatable`, runs on the same number of ranks give the same last digits.",
         [](Given given, Analysis &analysis)
         {
           analysis.linear_solver =
             static_cast<Conic::LinearSolver>(given.choice({"automatic", "cholmod", "mumps", "repeatable"}));
         })
    .add("Pieces from", "",
         "Several ranks write a field of at least so many cells as a `.pvtu` file with a piece from each. Without it, "
         "20000.",
         [](Given given, Analysis &analysis)
         { analysis.least_cells_for_pieces = given.exists() ? given.count() : 20000; })
    .add_optional(
      "Display units",
      "`SI`, as without it, or `US customary`: those of the terminal, the figures and the report. Input and data "
      "files keep theirs.",
      [](Given given, Analysis &analysis) {
        analysis.shown_units = static_cast<UnitSystem>(given.choice({"SI", "US customary", "US"}) > 0);
      })
    .add("Export programmes", "false", "Writes the conic programmes of the two bounds as `lower.cbf` and `upper.cbf`.",
         [](Given given, Analysis &analysis) { analysis.export_programmes = given.flag(); })
    .add_optional(
      "Path behaviour",
      "`plastic`, as without it: cracked concrete and bare steel. `tension stiffening`: concrete is whole until it "
      "cracks, and then carries between the cracks. `hardening`: the steel also hardens, until it breaks or the "
      "concrete is crushed.",
      [](Given given, Analysis &analysis) {
        analysis.path_behaviour =
          static_cast<PathBehaviour>(given.choice({"plastic", "tension stiffening", "hardening"}));
      })
    .add("Crack spacing factor", "",
         "The spacing of cracks over the largest, from 0.5 to 1. If not given, 1, which gives the widest cracks and "
         "the stiffest structure.",
         read_crack_spacing_factor)
    .add("Steel strain limit", "none",
         "The load path ends when a layer or a bar is stretched this far, such as `2.5 %`.",
         [](Given given, Analysis &analysis) { analysis.strain_limits.steel = read_strain_limit(given); })
    .add("Concrete strain limit", "none",
         "The load path ends when the concrete is shortened this far, such as `0.35 %`.",
         [](Given given, Analysis &analysis) { analysis.strain_limits.concrete = read_strain_limit(given); })
    .add("Gauge length", "none",
         "Strains and stresses are read over this length, for events, limits and `Service` states. Required with "
         "a strain limit. With `none`, the thickness, or half the depth of a flatter beam.",
         [](Given given, Analysis &analysis)
         { analysis.strain_limits.gauge_length = given.quantity_unless("none", Dimension::length).value_or(0); })
    .add("Concrete partial factor", "1",
         "Divides the strengths of concrete and bond, such as 1.5. A `Code` has its own default.",
         [](Given given, Analysis &analysis) { read_partial_factor(given, analysis.partial_factors.concrete); })
    .add("Steel partial factor", "1", "Divides all yield strengths, such as 1.15. A `Code` has its own default.",
         [](Given given, Analysis &analysis) { read_partial_factor(given, analysis.partial_factors.steel); })
    .add("Averaging length", "automatic",
         "Of the strains, for `Effectiveness factor = strain field`. Automatic: the thickness, or an eighth of the "
         "root of the model's area if that is more.",
         [](Given given, Analysis &analysis)
         { analysis.averaging_length = given.quantity_unless("automatic", Dimension::length); })
    .of_kind("Analysis");
}

Analysis read_analysis(Section &section, Faults &faults, const std::optional<AppliedCode> &code)
{
  SectionReader reader(section, "Analysis", faults);
  Analysis analysis;
  if (code)
  {
    analysis.partial_factors = code->rules->partial_factors(code->values);
    reader.change_default("Concrete partial factor", word_for_code);
    reader.change_default("Steel partial factor", word_for_code);
  }
  analysis_form.read(reader, analysis);
  reader.record_values();
  return analysis;
}
}
