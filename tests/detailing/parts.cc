#include <support/models.h>

#include <traglast/code_check/bar_room.h>
#include <traglast/detailing/bar_fitting.h>
#include <traglast/detailing/elastic_design.h>
#include <traglast/detailing/least_steel.h>
#include <traglast/detailing/savings.h>
#include <traglast/detailing/schedule.h>
#include <traglast/input/job.h>
#include <traglast/studies/designed_input.h>

#include <random>

namespace Traglast::Testing
{
namespace
{
/// A wall of 250 mm with a cover of 30 mm, on a fixed base.
std::string wall_to_design(const std::string &outline, const std::string &openings = "", const Settings &design = {},
                           const std::string &nets = "")
{
  return "set Code = EN 1992-1-1:2004\n" +
         section("Material web", {{"Concrete strength", "C30/37"}, {"Cover", "30"}}, nets) +
         section("Panel wall", {{"Outline", outline}, {"Thickness", "250"}, {"Kind", "wall"}}, openings) +
         section("Support base", {{"Line", "0,0; 2060,0"}, {"Type", "fixed"}}) + section("Design", design);
}

Job job_to_design(const std::string &text) { return read_job(scan_text(text, "wall.prm")); }

Catalogue catalogue_of(const Settings &design)
{
  return job_to_design(wall_to_design("0,0; 2060,0; 2060,3000; 0,3000", "", design)).design.value().catalogue.value();
}

std::string net_of_10_mm(const std::string &name, const std::string &angle)
{
  return section("Reinforcement " + name, {{"Angle", angle}, {"Bars", "H10-200 EF"}, {"Yield strength", "B500B"}});
}

TEST(Detailing, ReadsMetricAndAmericanStock)
{
  const Catalogue metric = catalogue_of({{"Diameters", "16, 10, 12"}, {"Spacings", "15, 20 cm"}});
  EXPECT_EQ(metric.yield_strength, 500);
  EXPECT_EQ(metric.diameters.front().name, "10 mm");
  EXPECT_EQ(metric.spacings.back().name, "200 mm");
  EXPECT_EQ(metric.stock_length, 12000);
  const Catalogue american = catalogue_of({{"Steel", "Grade 60"}, {"Diameters", "#4, #8"}});
  EXPECT_NEAR(american.yield_strength, 413.7, 0.1);
  EXPECT_DOUBLE_EQ(american.diameters.back().value, 25.4);
  EXPECT_EQ(american.spacings.back().name, "18 in");
}

TEST(Detailing, RefusesStockThatCannotBe)
{
  for (const Settings &design : std::vector<Settings>{
         {{"Steel", "oak"}}, {{"Spacings", "15, 20"}}, {{"Diameters", "#12"}}, {{"Stock length", "12"}}})
    EXPECT_THROW(catalogue_of(design), InputError) << design.front().first;
  EXPECT_THROW(job_to_design(uniform_panel(material({{0, 0.1}, {90, 0.1}}), plane_tensor(1, 0, 0)) +
                             section("Design", {{"Steel", "B500B"}})),
               InputError);
}

TEST(Detailing, NielsensSteelLeavesNoTensionAndIsTheLeast)
{
  std::mt19937 random(7);
  std::uniform_real_distribution<double> value(-5, 5);
  for (unsigned int k = 0; k < 200; ++k)
  {
    const Stress stress = plane_tensor(value(random), value(random), value(random));
    const PlaneVector steel = nielsens_steel(stress);
    EXPECT_LT(MohrCircle(stress - plane_tensor(steel[0], steel[1], 0)).major(), 1e-9);
    const double less = 0.99 * (steel[0] + steel[1]);
    for (unsigned int share = 0; share <= 100 && less > 0; ++share)
      EXPECT_GT(MohrCircle(stress - less / 100 * plane_tensor(share, 100 - share, 0)).major(), 0);
  }
}

TEST(Detailing, AWallGetsTheCodesLeastNets)
{
  const Job job = job_to_design(wall_to_design("0,0; 2060,0; 2060,3000; 0,3000"));
  Nets nets = nets_for(job.model, {});
  choose_bars(nets, job.model, job.design.value().catalogue.value(), 0.04);
  ASSERT_EQ(nets.size(), 2U);
  // 0.1 % and 0.2 % of 250 mm are 250 and 500 mm2/m.
  EXPECT_EQ(nets[0].notation(), "2 x 8 mm @ 300 mm");
  EXPECT_EQ(nets[1].notation(), "2 x 8 mm @ 200 mm");
  EXPECT_NEAR(least_ratio_of(job.model, job.model.zones.front(), space_vector(0, 1), 500), 0.002, 1e-9);
}

TEST(Detailing, TheScheduleOfANetIsThatByHand)
{
  const Model model = job_to_design(wall_to_design("0,0; 2060,0; 2060,14080; 0,14080", "", {},
                                                   net_of_10_mm("level", "0") + net_of_10_mm("upright", "90")))
                        .model;
  std::map<std::string, std::pair<unsigned int, double>> found;
  for (const BarMark &mark : schedule_of(model, 12000))
    found[mark.net + " " + mark.shape] = {mark.count(), mark.length};
  // With fbd = 3.04 MPa, the anchorage is 360 mm and the lap 540 mm. An upright bar of 14050 mm with a hook of 120 mm
  // is cut in two.
  const std::map<std::string, std::pair<unsigned int, double>> by_hand = {{"level C", {2 * 71, 2000 + 2 * 120}},
                                                                          {"upright straight", {2 * 11, 7360}},
                                                                          {"upright L", {2 * 11, 7360}},
                                                                          {"upright starter", {2 * 11, 900}}};
  EXPECT_EQ(found, by_hand);
}

TEST(Detailing, BarsHaveWhatIsWantedAndFitAnywhere)
{
  std::mt19937 random(11);
  std::uniform_real_distribution<double> share(0, 1);
  const Job job =
    job_to_design(wall_to_design("0,0; 2060,0; 15000,900; 15000,3000; 0,3000",
                                 section("Opening duct", {{"Centre", "7000,1800"}, {"Diameter", "500"}})));
  const Catalogue &catalogue = job.design.value().catalogue.value();
  Nets nets = nets_for(job.model, {});
  choose_bars(nets, job.model, catalogue, 0.04);
  const Model netted = with_nets(job.model, nets, catalogue);
  for (unsigned int k = 0; k < 3; ++k)
  {
    Tracks tracks = TrackFinder(netted).along_edges(0);
    for (Track &track : tracks)
      track.want({track.extent.from + 0.05 * track.extent.length(),
                  track.extent.from + (0.6 + 0.39 * share(random)) * track.extent.length()},
                 100 + 1200 * share(random));
    const BarRows rows = bars_for(tracks, TrackFinder(netted), catalogue);
    for (const Track &track : tracks)
    {
      const std::size_t middle = track.areas.size() / 2;
      const SpaceVector point = track.point_at(track.place_of(middle));
      double area = 0;
      for (const BarRow &row : rows)
        area += row.axis.tangent() * track.direction > 0.9999 && row.axis.distance_to(point) < 250 ? row.area() : 0;
      EXPECT_GE(area, track.areas[middle]);
    }
    const Model model =
      read_job(with_steel(with_materials_of_panels(job), job.model, {nets, {}, {}}, rows, catalogue)).model;
    for (const Check &check : checks_of_room(model))
      EXPECT_EQ(check.result, Verdict::passes) << check.reason.text();
    for (const BarMark &mark : schedule_of(model, catalogue.stock_length))
      EXPECT_LE(mark.length, catalogue.stock_length);
  }
}

/// A wall with nets of thrice the least steel, and two rows of which the first must keep two bars of 12 mm.
struct WastefulWall
{
  WastefulWall()
  {
    choose_bars(least.nets, job.model, catalogue, 0.04);
    given.nets = least.nets;
    for (Net &net : given.nets)
      net.least_area = 3 * net.area();
    choose_bars(given.nets, job.model, catalogue, 0.04);
  }

  static Segment level_line(const double y) { return {space_vector(30, y), space_vector(2030, y)}; }

  const Job job = job_to_design(wall_to_design("0,0; 2060,0; 2060,3000; 0,3000", "", {{"Diameters", "8, 12, 20"}}));
  const Catalogue catalogue = job.design.value().catalogue.value();
  AddedSteel least = {nets_for(job.model, {}), {{level_line(100), catalogue.diameters[1], 2}}};
  AddedSteel given = {{},
                      {{level_line(100), catalogue.diameters[2], 3}, {level_line(2900), catalogue.diameters[2], 3}}};
};

TEST(Detailing, SavingsEndAtTheLeastSteel)
{
  const WastefulWall wall;
  Savings savings(wall.given, wall.least, wall.job.model, wall.catalogue, 0.04);
  while (savings.advance())
    ;
  const auto [nets, rows] = savings.steel();
  for (std::size_t n = 0; n < nets.size(); ++n)
    EXPECT_THAT(nets[n].area() / wall.least.nets[n].area(), testing::AllOf(testing::Ge(1), testing::Lt(1.2)));
  ASSERT_FALSE(rows.empty());
  EXPECT_GE(rows.front().area(), 2 * 36 * pi - 1e-9);
  EXPECT_EQ(rows.front().axis.length(), 2000);
  for (const BarRow &row : rows)
    EXPECT_LT(row.area(), 400);
}

TEST(Detailing, ASavingThatIsTakenBackIsNotTriedAgain)
{
  const WastefulWall wall;
  Savings savings(wall.given, wall.least, wall.job.model, wall.catalogue, 0.04);
  const auto text_of_steel = [&savings]
  {
    const auto [nets, rows] = savings.steel();
    std::string text;
    for (const Net &net : nets)
      text += net.notation() + "; ";
    for (const BarRow &row : rows)
      text += row.notation() + " over " + std::to_string(row.axis.length()) + "; ";
    return text;
  };
  const std::string passing = text_of_steel();
  std::set<std::string> tried = {passing};
  while (savings.advance())
  {
    ASSERT_TRUE(tried.insert(text_of_steel()).second);
    savings.retreat();
    EXPECT_EQ(text_of_steel(), passing);
  }
  // Each net and each row.
  EXPECT_GE(tried.size(), 1U + 4);
}

/// Over the volume of the panel, times the yield strength.
double least_steel_under(const std::vector<Stress> &stresses, const double given)
{
  std::string text = material({{0, given / fc}, {90, given / fc}}) + plain_rectangle();
  for (std::size_t k = 0; k < stresses.size(); ++k)
    text += uniform_loads(stresses[k], "case" + std::string(k + 1, 's')) +
            section("Combination " + std::to_string(k), {{"Loads", "1 case" + std::string(k + 1, 's')}});
  const Model model = model_from(text);
  return least_volume_of_steel(model, stages_to_carry(model), Budget()) * fy / (1000 * 700 * thickness);
}

TEST(Detailing, TheLeastSteelIsNielsensFromBelow)
{
  EXPECT_THAT(least_steel_under({plane_tensor(2, -1, 3)}, 0.5),
              testing::AllOf(testing::Le(5 + 2), testing::Ge(0.98 * 7)));
  EXPECT_NEAR(least_steel_under({plane_tensor(0, 0, 1)}, 2), 2 + 2, 1e-9);
}

TEST(Detailing, TheLeastSteelOfTwoLoadingsIsNotCountedTwice)
{
  EXPECT_THAT(least_steel_under({plane_tensor(4, 0, 0), plane_tensor(0, 3, 0)}, 0.5),
              testing::AllOf(testing::Le(4 + 3), testing::Ge(0.98 * 7)));
  EXPECT_THAT(least_steel_under({plane_tensor(4, 0, 0), plane_tensor(3, 0, 0)}, 0.5),
              testing::AllOf(testing::Le(4 + 0.5), testing::Ge(0.98 * 4.5)));
}
}
}
