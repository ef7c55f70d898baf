#include <support/members.h>
#include <traglast/mesh/first_mesh.h>
#include <traglast/truss/jensen.h>

#include <fmt/format.h>

namespace Traglast::Testing
{
std::string number(const double value) { return fmt::to_string(value); }

std::string member(const std::string &type, const Settings &settings)
{
  Settings all = {{"Type", type}, {"Thickness", number(thickness)}};
  all.insert(all.end(), settings.begin(), settings.end());
  return section("Member", all);
}

std::string stringer_beam(const double span_to_depth, const double stringers, const std::vector<Layer> &layers,
                          const Settings &concrete)
{
  return material(layers, concrete) + member("stringer beam", {{"Shear span", number(1000 * span_to_depth)},
                                                               {"Lever arm", "1000"},
                                                               {"Top stringer", number(stringers * unit_force)},
                                                               {"Bottom stringer", number(stringers * unit_force)},
                                                               {"Shear force", number(unit_force)}});
}

std::string point_loaded_beam(const double span_to_depth, const double tie_degree, const double compression)
{
  const double plate = 1000 * Truss::point_load_strength(span_to_depth, tie_degree, compression).value.value();
  return material({}) +
         member("beam", {{"Shear span", number(1000 * span_to_depth + plate)},
                         {"Height", "1000"},
                         {"Effective depth", number(1000 - 500 * std::min(tie_degree, (1 - compression) / 2))},
                         {"Support plate", number(plate)},
                         {"Load plate", number(plate)},
                         {"Main steel", number(tie_degree * unit_force / fy)},
                         {"Point load", number(unit_force)},
                         {"Axial force", number(-compression * unit_force)},
                         {"Cases", "Axial force: dead"},
                         {"Contact", "bonded"},
                         {"End plates", "true"},
                         {"Bond strength", compression > 0 ? "0" : "perfect"}});
}

std::string uniformly_loaded_beam(const double span_to_depth, const double tie_degree)
{
  const double shear = Truss::uniform_load_strength(span_to_depth, tie_degree).value.value();
  const double plate = 1000 * shear / (1 - shear / span_to_depth);
  return material({}) + member("beam", {{"Span", number(2000 * span_to_depth + plate)},
                                        {"Height", "1000"},
                                        {"Effective depth", number(1000 - 500 * std::min(tie_degree, 0.5))},
                                        {"Support plate", number(plate)},
                                        {"Main steel", number(tie_degree * unit_force / fy)},
                                        {"Line load", number(unit_flow / span_to_depth)},
                                        {"Contact", "bonded"},
                                        {"Bond strength", tie_degree > 0.5 ? "0" : "perfect"}});
}

std::string deep_beam(const double span_to_depth, const std::vector<Layer> &layers)
{
  return material(layers) +
         member("deep beam",
                {{"Span", number(1000 * span_to_depth)}, {"Height", "1000"}, {"Line load", number(unit_flow)}});
}

std::string shear_wall(const double height_to_length, const std::vector<Layer> &layers, const double axial,
                       Settings more)
{
  more.insert(
    more.end(),
    {{"Length", "1000"}, {"Height", number(1000 * height_to_length)}, {"Axial force", number(axial * unit_force)}});
  return material(layers) + member("shear wall", more);
}

std::string box_girder(const double length, const double stirrup_degree, const double top, const double bottom,
                       Settings actions)
{
  actions.insert(actions.end(), {{"Length", number(length)},
                                 {"Width", "600"},
                                 {"Height", "800"},
                                 {"Top stringer", number(top)},
                                 {"Bottom stringer", number(bottom)}});
  return material({{90, stirrup_degree}}) + member("box girder", actions);
}

std::string membrane_element(const std::vector<Layer> &layers, const Stress &stress)
{
  return material(layers) + member("panel", {{"Normal flow x", number(unit_flow * stress[0][0])},
                                             {"Normal flow y", number(unit_flow * stress[1][1])},
                                             {"Shear flow", number(unit_flow * stress[0][1])}});
}

std::vector<TrussRow> rows_of(const std::string &text)
{
  const Job job = read_job(scan_text(text, "model.prm"));
  return compare_trusses(job.model, job.member, job.model.stages, {});
}

const Truss::Rating &row_named(const std::vector<TrussRow> &rows, const std::string &name)
{
  for (const TrussRow &row : rows)
    if (row.name.rfind(name, 0) == 0)
      return row.strength;
  throw std::invalid_argument("no row is named " + name);
}

const Truss::Rating &Comparison::operator[](const std::string &name) const { return row_named(rows, name); }

Comparison compare(const std::string &text, const double target_gap)
{
  SCOPED_TRACE(text);
  Model model = read_job(scan_text(text, "model.prm")).model;
  model.analysis.target_gap = target_gap;
  Comparison result{find_collapse(first_mesh(model), Budget(120)), rows_of(text)};
  EXPECT_EQ(name_of(result.collapse.status), "converged");
  for (const TrussRow &row : result.rows)
  {
    const std::string &name = row.name;
    const Truss::Rating &strength = row.strength;
    if (!strength.value || strength.kind == Truss::Kind::code)
      continue;
    if (strength.kind != Truss::Kind::upper)
    {
      EXPECT_LE(*strength.value, upper_of(result.collapse) * (1 + 1e-7)) << name;
    }
    if (strength.kind != Truss::Kind::lower)
    {
      EXPECT_GE(*strength.value, result.collapse.lower_bound().value_or(0) * (1 - 1e-7)) << name;
    }
  }
  return result;
}

void expect_exact(const std::string &text, const std::string &row, const std::optional<double> factor,
                  const std::string &regime)
{
  SCOPED_TRACE(text);
  const Truss::Rating strength = compare(text)[row];
  ASSERT_TRUE(strength.value) << strength.remark.text();
  EXPECT_EQ(name_of(strength.kind), "exact");
  EXPECT_THAT(strength.remark.text(), testing::HasSubstr(regime));
  if (factor)
  {
    EXPECT_NEAR(*strength.value, *factor, 1e-7 * *factor);
  }
}
}
