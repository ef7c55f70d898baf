#include <materials/random_material.h>
#include <support/random_details.h>
#include <traglast/analysis/warnings.h>
#include <traglast/mesh/first_mesh.h>

#include <fmt/format.h>

namespace Traglast::Testing
{
namespace
{
constexpr double lattice = 200;
constexpr double depth_of_wall = 600;

struct RandomBar
{
  Path path;
  Settings settings;
};

/// Places are (x, y) on a sheet. A channel is that sheet folded at y = 0 and at the wall's depth.
class DetailDrawer
{
public:
  explicit DetailDrawer(const unsigned int seed)
    : dice(seed),
      kind(static_cast<Kind>(seed % 4)),
      length(lattice * pick(5, 8)),
      rim(kind == channel ? 2 * lattice : 0)
  {
  }

  RandomDetails draw()
  {
    std::string structure = draw_material();
    structure += kind == channel ? draw_channel() : draw_wall();
    structure += section("Analysis", {{"Target gap", "20 %"}, {"Maximum cells", "200"}, {"Mesh size", "600"}});
    std::vector<RandomBar> bars;
    for (int n_bars = pick(1, 3); n_bars > 0; --n_bars)
      bars.push_back(draw_bar(bars));
    RandomDetails details{structure + text_of(bars), {}, {}, {}};

    std::vector<RandomBar> more = bars;
    more.push_back(draw_bar(bars));
    details.with_further_bar = structure + text_of(more);
    more.back() = {draw_path(bars, pick(2, 4)), {{"Area", "1e-4"}, {"Anchor plates", "700"}, {"Bend radius", "10 m"}}};
    details.with_wire = structure + text_of(more);

    Path &path = bars.back().path;
    const SpaceVector inwards = unit(path[path.size() - 2] - path.back());
    const SpaceVector aside = space_vector(0, path.back()[1] < depth_of_wall / 2 ? 1 : -1);
    path.back() += 2.0 * (kind == channel || dice.heads() || std::abs(inwards[0]) < 0.1 ? inwards : aside);
    details.with_moved_end = structure + text_of(bars);
    return details;
  }

private:
  enum Kind
  {
    cantilever,
    beam,
    half_beam,
    channel
  };

  int pick(const int least, const int most) { return least + static_cast<int>(dice.between(0, most - least + 0.999)); }
  bool one_in(const int n) { return pick(1, n) == 1; }

  std::string text_of(const Path &path) const
  {
    std::vector<std::string> points;
    for (const SpaceVector &place : path)
    {
      const double height = std::clamp(place[1], 0.0, depth_of_wall);
      points.push_back(kind == channel ? fmt::format("{},{},{}", place[0], std::abs(place[1] - height), height)
                                       : fmt::format("{},{}", place[0], place[1]));
    }
    return fmt::format("{}", fmt::join(points, "; "));
  }

  std::string text_of(const std::vector<RandomBar> &bars) const
  {
    std::string text;
    for (std::size_t b = 0; b < bars.size(); ++b)
    {
      Settings settings = {{"Path", text_of(bars[b].path)}, {"Yield strength", "500"}};
      settings.insert(settings.end(), bars[b].settings.begin(), bars[b].settings.end());
      text += section(fmt::format("Bar b{}", b), settings);
    }
    return text;
  }

  std::string level(const double from, const double to, const double y) const
  {
    return text_of(Path{space_vector(from, y), space_vector(to, y)});
  }

  std::string across(const double x) const
  {
    return text_of(Path{space_vector(x, -rim), space_vector(x, 0), space_vector(x, depth_of_wall),
                        space_vector(x, depth_of_wall + rim)});
  }

  std::string strip(const double left, const double right, const double bottom, const double top) const
  {
    return level(left, right, bottom) + "; " + level(right, left, top);
  }

  std::string draw_material()
  {
    const std::array<double, 2> omegas = {dice.between(0.01, 0.08), dice.between(0.03, 0.2)};
    const Settings weight = {{"Unit weight", one_in(5) ? "25 kN/m3" : "0"}};
    if (kind != channel && one_in(8))
      return dice.heads() ? material({{90, omegas[1]}}) : material({}, {{"Tensile strength", "0.3"}});
    return material({{0, omegas[0]}, {one_in(5) ? 60.0 : 90.0, omegas[1]}}, weight);
  }

  std::string draw_load(const std::string &line)
  {
    const std::string size = kind == channel ? "0, 0, -1" : "0, -1";
    return section("Load top", dice.heads() ? Settings{{"Line", line}, {"Force", size + "00 kN"}, {"Contact", "bonded"}}
                                            : Settings{{"Line", line}, {"Line load", size + "00"}});
  }

  std::string draw_wall()
  {
    const double middle = lattice * pick(2, 3);
    std::string text;
    if (one_in(4))
      text =
        panel("left", strip(0, middle, 0, depth_of_wall)) + panel("right", strip(middle, length, 0, depth_of_wall));
    else
      text = panel(
        "wall", strip(0, length, 0, depth_of_wall),
        one_in(3) ? section("Region thick", {{"Outline", strip(0, length, 0, lattice)}, {"Thickness", "150"}}) : "");
    if (kind == cantilever)
      return text + support("clamp", across(0), "fixed") + draw_load(level(length - lattice, length, depth_of_wall));
    text += support("left", level(0, lattice, 0), kind == beam ? "pin" : "roller");
    text += kind == beam ? support("right", level(length - lattice, length, 0), "roller")
                         : support("middle", across(length), "symmetry");
    return text + draw_load(level(middle, middle + lattice, depth_of_wall));
  }

  std::string draw_channel()
  {
    const std::string text =
      panel("web", strip(0, length, 0, depth_of_wall)) + panel("bottom", strip(0, length, -rim, 0)) +
      panel("top", strip(0, length, depth_of_wall, depth_of_wall + rim)) + support("clamp", across(0), "fixed");
    const double station = dice.heads() ? length : length - 2 * lattice;
    const std::string diaphragm = dice.heads() ? section("Diaphragm rib", {{"Line", across(station)}}) : "";
    return text + diaphragm + draw_load(level(length - lattice, length, depth_of_wall));
  }

  SpaceVector draw_place()
  {
    const int n_beyond = static_cast<int>(rim / lattice);
    const double x = lattice * pick(0, static_cast<int>(length / lattice));
    return space_vector(x, lattice * pick(-n_beyond, 3 + n_beyond));
  }

  /// It often starts on an earlier bar, and often runs along the wall. On a channel it has a point on each fold.
  Path draw_path(const std::vector<RandomBar> &earlier, const int n_points)
  {
    Path path = {draw_place()};
    if (!earlier.empty() && dice.heads())
    {
      const Path &other = earlier.back().path;
      const SpaceVector back = other[other.size() - 2] - other.back();
      path = {other.back() + (back[1] == 0 && dice.heads() ? lattice * unit(back) : SpaceVector())};
    }
    while (static_cast<int>(path.size()) < n_points)
    {
      SpaceVector next = draw_place();
      next[1] = dice.heads() ? path.back()[1] : next[1];
      for (const double fold : {0.0, depth_of_wall})
        next[1] = (path.back()[1] - fold) * (next[1] - fold) < 0 ? fold : next[1];
      if (next != path.back() &&
          (path.size() < 2 || unit(next - path.back()) * unit(path.back() - path[path.size() - 2]) > -0.9))
        path.push_back(next);
    }
    return path;
  }

  RandomBar draw_bar(const std::vector<RandomBar> &earlier)
  {
    RandomBar bar{draw_path(earlier, dice.heads() ? 2 : pick(3, 4)), {{"Bars", fmt::format("2 x {} mm", pick(8, 20))}}};
    if (one_in(3))
      bar.settings.emplace_back("Bond strength", dice.heads() ? "0" : "4");
    else
      // A code's least lengths are steps, at which a further bar or 2 mm may well lower the load.
      bar.settings.emplace_back("Bond strength", "perfect");
    if (one_in(3))
      bar.settings.emplace_back("Anchor plates", dice.heads() ? "150" : "0, 300");
    if (one_in(4))
      bar.settings.emplace_back("Bend radius", dice.heads() ? "60" : "400");
    if (one_in(6))
      bar.settings.emplace_back("Compression", "false");
    if (!earlier.empty() && bar.path.front() == earlier.back().path.back() && bar.path.front() != bar.path.back() &&
        earlier.back().path.front() != earlier.back().path.back() && dice.heads())
      bar.settings.emplace_back("Coupled to", fmt::format("b{}", earlier.size() - 1));
    return bar;
  }

  Dice dice;
  const Kind kind;
  const double length;
  /// The width of a channel's flanges.
  const double rim;
};

struct CoarseBounds
{
  double lower = 0;
  double upper = std::numeric_limits<double>::infinity();
  bool has_warning = false;
  /// A strip puts concrete between a bar and a line load, which may bear a little less than the bar alone did.
  bool has_loaded_lap = false;
};

CoarseBounds coarse_bounds_of(const std::string &text)
{
  SCOPED_TRACE(text);
  CoarseBounds bounds;
  try
  {
    const Model model = model_from(text);
    Collapse collapse = find_collapse(first_mesh(model), Budget());
    const bool has_tension = !model.zones.front().membrane.lacks_tensile_strength();
    // One stalled solve leaves no stress field if the mesh may not grow.
    if (!collapse.bracket().lower && has_tension)
      collapse = collapse_of(text, model.analysis.target_gap, {"Analysis/Maximum cells = 2000"});
    const Bracket &bracket = collapse.bracket();
    EXPECT_NE(bracket.ending, Ending::stalled);
    EXPECT_TRUE(bracket.upper) << collapse.explanation();
    // Only without a tensile strength may so few cells hold no stress field at all.
    EXPECT_TRUE(bracket.lower || !has_tension) << collapse.explanation();
    EXPECT_THAT(texts_of(model.notes), testing::Not(testing::Contains(testing::HasSubstr("no force there"))));
    bounds = {collapse.lower_bound().value_or(0), collapse.upper_bound().value_or(bounds.upper),
              !detail_warnings_of(model).empty()};
    for (const Curve &curve : bracket.upper.value().mechanism.mesh.layout().curves)
      bounds.has_loaded_lap = bounds.has_loaded_lap || (!curve.strips.empty() && !curve.line_loads.empty());
  }
  catch (const InputError &error)
  {
    // A moved end can leave a sliver that is too thin to mesh. The refusal says so, as a warning would.
    EXPECT_THAT(error.what(), testing::HasSubstr("almost coincide"));
    bounds.has_warning = true;
  }
  catch (const std::exception &error)
  {
    ADD_FAILURE() << error.what();
  }
  return bounds;
}
}

RandomDetails random_details(const unsigned int seed) { return DetailDrawer(seed).draw(); }

void expect_sound_details(const unsigned int seed)
{
  SCOPED_TRACE(fmt::format("seed {}", seed));
  const RandomDetails details = random_details(seed);
  const CoarseBounds plain = coarse_bounds_of(details.model);
  const CoarseBounds stronger = coarse_bounds_of(details.with_further_bar);
  const auto at_most = [](const CoarseBounds &bounds)
  { return (bounds.has_loaded_lap ? 1.02 : 1 + 1e-7) * bounds.upper; };
  EXPECT_LE(plain.lower, at_most(stronger)) << "steel lowers the load\n" << details.with_further_bar;

  // The wire yields at 5e-7 of the load, which a lever cannot turn into more than this.
  constexpr double of_wire = 1e-4;
  const CoarseBounds wired = coarse_bounds_of(details.with_wire);
  EXPECT_LE(wired.lower, plain.upper + of_wire) << "a wire raises the load\n" << details.with_wire;
  EXPECT_LE(plain.lower, at_most(wired)) << "a wire lowers the load\n" << details.with_wire;

  constexpr double little = 1.05;
  const CoarseBounds moved = coarse_bounds_of(details.with_moved_end);
  if (!plain.has_warning && !moved.has_warning)
  {
    EXPECT_LE(std::max(plain.lower, moved.lower), little * std::min(plain.upper, moved.upper))
      << "2 mm change the load\n"
      << details.with_moved_end;
  }
}
}
