#include <support/models.h>
#include <traglast/input/read_model.h>
#include <traglast/mesh/first_mesh.h>

#include <fmt/format.h>

#include <fstream>

namespace Traglast::Testing
{
std::string section(const std::string &heading, const Settings &settings, const std::string &children)
{
  std::string text = "subsection " + heading + "\n";
  for (const auto &[name, value] : settings)
    text += fmt::format("set {} = {}\n", name, value);
  return text + children + "end\n";
}

std::string material(const std::vector<Layer> &layers, const Settings &more)
{
  std::string children;
  for (std::size_t l = 0; l < layers.size(); ++l)
    children +=
      section(fmt::format("Reinforcement layer{}", l), {{"Angle", fmt::to_string(layers[l].degrees)},
                                                        {"Ratio", fmt::to_string(layers[l].omega * fc / fy)},
                                                        {"Yield strength", fmt::to_string(fy)},
                                                        {"Compression", fmt::to_string(layers[l].takes_compression)}});
  Settings settings = {{"Concrete strength", fmt::to_string(fc)}, {"Effectiveness factor", "1"}};
  settings.insert(settings.end(), more.begin(), more.end());
  return section("Material web", settings, children);
}

std::string panel(const std::string &name, const std::string &outline, const std::string &children)
{
  return section("Panel " + name, {{"Outline", outline}, {"Thickness", fmt::to_string(thickness)}}, children);
}

std::string bar(const std::string &name, const std::string &path, const double yield_force)
{
  return section("Bar " + name,
                 {{"Path", path}, {"Area", fmt::to_string(yield_force / fy)}, {"Yield strength", fmt::to_string(fy)}});
}

std::string support(const std::string &name, const std::string &line, const std::string &type)
{
  Settings settings = {{"Line", line}, {"Type", type}};
  if (type == "pin" || type == "roller")
    settings.emplace_back("Contact", "bonded");
  return section("Support " + name, settings);
}

std::string stage(const std::string &name, const std::string &loads)
{
  return section("Stage " + name, {{"Loads", loads}});
}

std::string plain_rectangle() { return panel("element", "0,0; 1000,0; 1000,700; 0,700"); }

std::string uniform_loads(const Stress &stress, const std::string &load_case)
{
  const std::array<std::string, 4> lines = {"0,0; 1000,0", "1000,0; 1000,700", "1000,700; 0,700", "0,700; 0,0"};
  const std::array<PlaneVector, 4> normals = {plane_vector(0, -1), plane_vector(1, 0), plane_vector(0, 1),
                                              plane_vector(-1, 0)};
  std::string text;
  for (std::size_t i = 0; i < 4; ++i)
  {
    const PlaneVector load = thickness * stress * normals[i];
    text += section(fmt::format("Load {}{}", load_case, i),
                    {{"Line", lines[i]}, {"Line load", fmt::format("{}, {}", load[0], load[1])}, {"Case", load_case}});
  }
  return text;
}

std::string uniform_panel(const std::string &material, const Stress &stress)
{
  return material + plain_rectangle() + uniform_loads(stress);
}

std::string shear_span(const std::string &material, const double span, const double stringer_force)
{
  std::string text = material + panel("web", fmt::format("0,0; {0},0; {0},1000; 0,1000", span)) +
                     support("clamp", "0,0; 0,1000", "fixed") +
                     section("Load shear", {{"Line", fmt::format("{0},0; {0},1000", span)},
                                            {"Force", fmt::format("0, {}", -fc * thickness * 1000)},
                                            {"At", fmt::format("{}, 500", span / 2)},
                                            {"Contact", "bonded"}});
  if (stringer_force > 0)
    text += bar("bottom", fmt::format("0,0; {},0", span), stringer_force) +
            bar("top", fmt::format("0,1000; {},1000", span), stringer_force);
  return text;
}

std::string pulled_block()
{
  return material({{0, 0.5}, {90, 0.5}}) +
         section("Material joint",
                 {{"Concrete strength", "20"}, {"Effectiveness factor", "1"}, {"Tensile strength", "0.1"}}) +
         section("Panel block",
                 {{"Outline", "0,0; 1000,0; 1000,700; 0,700"}, {"Thickness", "100"}, {"Material", "web"}},
                 section("Region joint", {{"Outline", "900,0; 1000,0; 1000,700; 900,700"}, {"Material", "joint"}})) +
         support("left", "0,0; 0,700", "fixed") +
         section("Load pull", {{"Line", "1000,0; 1000,700"}, {"Force", "1e5, 0"}, {"Contact", "bonded"}});
}

std::string bar_of_20_mm(const std::string &name, const std::string &path, const Settings &more)
{
  Settings settings = {{"Path", path}, {"Bars", "1 x 20 mm"}, {"Yield strength", "500"}};
  settings.insert(settings.end(), more.begin(), more.end());
  if (std::none_of(more.begin(), more.end(),
                   [](const Settings::value_type &own) { return own.first == "Bond strength"; }))
    settings.emplace_back("Bond strength", "perfect");
  return section("Bar " + name, settings);
}

std::string shipped(const std::string &name) { return PROJECT_ROOT "/parameter_files/" + name + ".prm"; }

std::string shipped_text(const std::string &name)
{
  std::ifstream file(shipped(name));
  return {std::istreambuf_iterator<char>(file), std::istreambuf_iterator<char>()};
}

Model model_from(const std::string &text, const std::vector<std::string> &settings)
{
  Section input = scan_text(text, "model.prm");
  for (const std::string &setting : settings)
    apply_setting(input, setting);
  return read_model(input);
}

std::string refusal_of(const std::string &text)
{
  try
  {
    first_mesh(model_from(text));
  }
  catch (const InputError &error)
  {
    return error.what();
  }
  return "";
}

Collapse collapse_of(const std::string &text, const double target_gap, const std::vector<std::string> &settings)
{
  Model model = model_from(text, settings);
  model.analysis.target_gap = target_gap;
  return find_collapse(first_mesh(model), Budget());
}

double lower_of(const Collapse &collapse) { return collapse.bracket().lower.value().load_factor(); }

double upper_of(const Collapse &collapse) { return collapse.bracket().upper.value().load_factor(); }

testing::AssertionResult brackets(const Collapse &collapse, const double exact)
{
  if (collapse.status != Status::converged)
    return testing::AssertionFailure() << name_of(collapse.status);
  return testing::AssertionResult(lower_of(collapse) <= exact * (1 + certified_share) &&
                                  upper_of(collapse) >= exact * (1 - certified_share))
         << fmt::format("{} <= {} <= {}", lower_of(collapse), exact, upper_of(collapse));
}

testing::AssertionResult overlap(const Collapse &first, const Collapse &second, const double second_over_first)
{
  if (first.status != Status::converged || second.status != Status::converged)
    return testing::AssertionFailure() << name_of(first.status) << ", " << name_of(second.status);
  const double highest_lower = std::max(second_over_first * lower_of(first), lower_of(second));
  const double lowest_upper = std::min(second_over_first * upper_of(first), upper_of(second));
  return testing::AssertionResult(highest_lower <= lowest_upper * (1 + certified_share))
         << fmt::format("{} <= {}", highest_lower, lowest_upper);
}
}
