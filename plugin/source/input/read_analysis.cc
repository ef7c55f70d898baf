#include <traglast/input/read_model.h>

#include <fmt/format.h>
#include <boost/algorithm/string.hpp>

#include <algorithm>

namespace Traglast
{
namespace
{
void read_methods(SectionReader &reader, Analysis &analysis)
{
  std::vector<std::string> methods;
  boost::split(methods, boost::to_lower_copy(reader.text("Methods")), boost::is_any_of(",;"));
  analysis.finds_bounds = analysis.finds_truss = analysis.follows_load_path = false;
  const std::map<std::string, bool *> wishes = {
    {"bounds", &analysis.finds_bounds}, {"truss", &analysis.finds_truss}, {"load path", &analysis.follows_load_path}};
  for (std::string &method : methods)
  {
    boost::trim(method);
    if (wishes.count(method) == 0)
      reader.refuse("Methods",
                    fmt::format("names '{}'; {}", method, suggest(method, {"bounds", "truss", "load path"})));
    else
      *wishes.at(method) = true;
  }
  analysis.checks_ductility = analysis.follows_load_path;
}

double read_partial_factor(SectionReader &reader, const std::string &parameter)
{
  const double factor = reader.quantity(parameter, Dimension::number);
  if (factor < 1 || factor > 10)
    reader.refuse(parameter, "divides the strength, and must be from 1 to 10");
  return factor;
}

std::optional<double> read_strain_limit(SectionReader &reader, const std::string &parameter)
{
  const std::optional<double> limit = reader.quantity_unless(parameter, "none", Dimension::number);
  if (limit > 0.2 && !boost::contains(reader.text(parameter), "%"))
    reader.refuse(parameter, fmt::format("would be {:g} %; write the per cent sign", 100 * *limit));
  if (limit && reader.is("Gauge length", "none"))
    reader.refuse(parameter, "needs a 'Gauge length' over which the strain is averaged");
  return limit;
}
}

Analysis read_analysis(Section &section, Faults &faults)
{
  SectionReader reader(section, "Analysis", faults);
  Analysis analysis;
  read_methods(reader, analysis);
  analysis.target_gap = reader.quantity("Target gap", Dimension::number);
  if (analysis.target_gap >= 1 && !boost::contains(reader.text("Target gap"), "%"))
    reader.refuse("Target gap", fmt::format("would be {:g} %; write the per cent sign", 100 * analysis.target_gap));
  analysis.maximum_cells = reader.count("Maximum cells");
  if (reader.has("Truss members") && !reader.is("Truss members", "automatic"))
    analysis.most_truss_members = reader.count("Truss members");
  analysis.time_limit = reader.quantity_unless("Time limit", "none", Dimension::time);
  analysis.adapt = reader.flag("Adapt");
  analysis.mesh_size = reader.quantity_unless("Mesh size", "automatic", Dimension::length);
  analysis.mesh_size_location = reader.location_of("Mesh size");
  analysis.linear_solver =
    static_cast<Conic::LinearSolver>(reader.choice("Linear solver", {"automatic", "cholmod", "mumps", "repeatable"}));
  if (reader.has("Pieces from"))
    analysis.least_cells_for_pieces = reader.count("Pieces from");
  if (!reader.text("Display units").empty())
    analysis.shown_units = static_cast<UnitSystem>(reader.choice("Display units", {"SI", "US customary", "US"}) > 0);
  analysis.export_programmes = reader.flag("Export programmes");
  if (reader.has("Path behaviour"))
    analysis.path_behaviour =
      static_cast<PathBehaviour>(reader.choice("Path behaviour", {"plastic", "tension stiffening", "hardening"}));
  if (reader.has("Crack spacing factor"))
    analysis.crack_spacing_factor = reader.quantity("Crack spacing factor", Dimension::number);
  if (analysis.crack_spacing_factor < 0.5 || analysis.crack_spacing_factor > 1)
    reader.refuse("Crack spacing factor", "must be from 0.5 to 1");
  analysis.strain_limits = {read_strain_limit(reader, "Steel strain limit"),
                            read_strain_limit(reader, "Concrete strain limit"),
                            reader.quantity_unless("Gauge length", "none", Dimension::length).value_or(0)};
  analysis.partial_factors = {read_partial_factor(reader, "Concrete partial factor"),
                              read_partial_factor(reader, "Steel partial factor")};
  analysis.averaging_length = reader.quantity_unless("Averaging length", "automatic", Dimension::length);
  reader.record_values();
  return analysis;
}
}
