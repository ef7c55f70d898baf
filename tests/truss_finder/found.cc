#include <support/members.h>
#include <support/random_details.h>
#include <support/runs.h>
#include <traglast/analysis/found_truss.h>
#include <traglast/analysis/truss_site.h>
#include <traglast/mesh/first_mesh.h>
#include <traglast/strut_and_tie/framework.h>
#include <traglast/truss_finder/find_truss.h>

#include <fmt/format.h>

namespace Traglast::Testing
{
namespace
{
using testing::HasSubstr;

/// A truss that is sought without a word of the upper bound, so that only its check keeps it safe.
struct Sought
{
  explicit Sought(const std::string &text, std::vector<std::string> settings = {})
  {
    settings.emplace_back("Analysis/Target gap = 3 %");
    model = model_from(text, settings);
    collapse = find_collapse(first_mesh(model), Budget());
    Truss::Wishes wishes;
    wishes.enough = collapse.lower_bound();
    checked = Truss::find_truss(Truss::Site(model), wishes).checked;
  }

  double factor() const { return checked.strength.value.value_or(0); }
  double share() const { return factor() / lower_of(collapse); }

  /// The largest force that bars with such a name have together in one tie.
  double force_in(const std::string &bars) const
  {
    double largest = 0;
    for (const Truss::MemberForce &loaded : checked.forces)
    {
      double sum = 0;
      for (const auto &[bar, force] : loaded.in_bars)
        sum += !loaded.member.is_strut && model.bars[bar].name.rfind(bars, 0) == 0 ? force : 0;
      largest = std::max(largest, sum);
    }
    return largest;
  }

  /// Without self-weight, the members balance each other at the nodes that lie on no bearing.
  void expect_balance() const
  {
    for (const Truss::NodeCheck &node : checked.nodes)
    {
      SpaceVector sum;
      double size = 0;
      for (const Truss::MemberForce &loaded : checked.forces)
        if (const Segment &axis = loaded.member.axis; axis.start == node.place || axis.end == node.place)
        {
          sum += (axis.start == node.place ? 1 : -1) * loaded.force * axis.tangent();
          size += std::abs(loaded.force);
        }
      EXPECT_LE(node.is_on_bearing ? 0 : sum.norm(), 1e-3 * size) << model.describe(node.place);
      EXPECT_LE(node.utilisation, 1 + 1e-5);
    }
  }

  Model model;
  Collapse collapse;
  Truss::DrawnStrength checked;
};

std::string structure(const std::string &name)
{
  return text_of(PROJECT_ROOT "/benchmarks/structures/" + name + ".prm");
}

TEST(FoundTruss, OfABeamWithoutWebSteelIsTheTiedArch)
{
  // The tie of 500 kN yields against a compression zone of 100 mm, with the lever arm 850 mm over 1200 mm.
  const Sought beam(shipped_text("tied_arch"));
  EXPECT_NEAR(beam.factor(), 500.0 * 850 / 1200 / 300, 0.015);
  EXPECT_NEAR(beam.force_in("tie"), 5e5, 5e3);
  EXPECT_LE(beam.checked.forces.size(), 6U);
  beam.expect_balance();
}

TEST(FoundTruss, OfACorbelIsAStrutAndATie)
{
  const Sought corbel(
    material({}) + panel("corbel", "0,0; 700,0; 700,600; 0,600") + support("column", "0,0; 0,600", "fixed") +
    section("Bar tie",
            {{"Path", "0,540; 700,540"}, {"Area", "400"}, {"Yield strength", "500"}, {"Anchor plates", "0, 120"}}) +
    section("Load beam", {{"Line", "400,600; 600,600"}, {"Force", "0, -100 kN"}}));
  // The tie of 200 kN needs 100 mm of concrete at the column, which leaves it a lever arm of 490 mm at most.
  EXPECT_LE(corbel.factor(), 2 * 490.0 / 500);
  EXPECT_GT(corbel.share(), 0.9);
  EXPECT_GT(corbel.force_in("tie"), 1.8e5);
  EXPECT_LE(corbel.checked.forces.size(), 6U);
  corbel.expect_balance();
}

TEST(FoundTruss, OfADappedEndHangsItsReactionUp)
{
  const Sought end(structure("dapped_end_1"));
  EXPECT_GT(end.share(), 0.85);
  EXPECT_GT(end.force_in("hanger"), 0.9 * 250e3 * end.factor());
  EXPECT_GT(end.force_in("nib"), 0.5 * 250e3 * end.factor());
  end.expect_balance();
}

TEST(FoundTruss, OfASlenderBeamHasChordsStirrupsAndFans)
{
  const Sought beam(
    material({{90, 0.04}}) + panel("beam", "0,0; 4000,0; 4000,600; 0,600") + support("left", "100,0; 400,0", "roller") +
    support("middle", "4000,0; 4000,600", "symmetry") +
    section("Bar chord",
            {{"Path", "0,80; 4000,80"}, {"Area", "900"}, {"Yield strength", "500"}, {"Anchor plates", "160, 0"}}) +
    section("Load column", {{"Line", "3700,600; 4000,600"}, {"Force", "0, -50 kN"}}));
  EXPECT_GT(beam.share(), 0.85);
  // A direct strut alone carries less than a half, so the stirrups must hang the rest up, and more than once.
  std::size_t n_hangers = 0;
  for (const Truss::MemberForce &loaded : beam.checked.forces)
    if (!loaded.member.is_strut && std::abs(loaded.member.axis.tangent()[1]) > 0.999)
    {
      EXPECT_LE(loaded.force, 1.001 * 0.04 * unit_flow * loaded.width);
      n_hangers += loaded.force > 0.3 * 5e4 * beam.factor() ? 1 : 0;
    }
  EXPECT_GE(n_hangers, 2U);
  beam.expect_balance();
}

TEST(FoundTruss, CarriesMostOfShippedWallsAndNoMoreThanTheirMechanisms)
{
  double logarithm = 0;
  // The benchmark `trusses` has the larger ones too.
  const std::vector<std::string> names = {"deep_beam", "strut_wall", "shear_wall", "wall_with_opening", "corbel"};
  for (const std::string &name : names)
  {
    const Sought wall(shipped_text(name));
    EXPECT_GT(wall.share(), 0.6) << name;
    EXPECT_LE(wall.factor(), upper_of(wall.collapse)) << name;
    EXPECT_LE(wall.checked.forces.size(), 60U) << name;
    logarithm += std::log(wall.share());
  }
  EXPECT_GT(std::exp(logarithm / static_cast<double>(names.size())), 0.8);
}

TEST(FoundTruss, StaysBelowTheMechanismsOfRandomDetails)
{
  unsigned int n_found = 0;
  for (unsigned int seed = 0; seed < 12; ++seed)
  {
    const Model model = model_from(random_details(seed).model);
    const Collapse collapse = find_collapse(first_mesh(model), Budget());
    Truss::Wishes wishes;
    wishes.enough = collapse.upper_bound();
    const std::optional<double> factor = Truss::find_truss(Truss::Site(model), wishes).checked.strength.value;
    EXPECT_LE(factor.value_or(0), 1.001 * collapse.upper_bound().value_or(0)) << seed;
    n_found += factor ? 1 : 0;
  }
  EXPECT_GE(n_found, 6U);
}

TEST(FoundTruss, TiesSkewSteelAlongTheOutline)
{
  const auto window = [](const std::string &name, const double x)
  {
    return section("Opening " + name,
                   {{"Outline", fmt::format("{0},1100; {1},1100; {1},2200; {0},2200", x, x + 1200)}});
  };
  const Sought wall(material({{20, 0.14}, {115, 0.11}}) +
                    panel("wall", "0,0; 7000,0; 7000,3200; 0,3200", window("left", 1400) + window("right", 4200)) +
                    support("left", "0,0; 500,0", "pin") + support("right", "6500,0; 7000,0", "roller") +
                    section("Load column", {{"Line", "3100,3200; 3700,3200"}, {"Force", "0, -300 kN"}}));
  EXPECT_GT(wall.share(), 0.7);
  EXPECT_LE(wall.factor(), upper_of(wall.collapse));
}

TEST(FoundTruss, OfABoxCarriesItsTorqueAndItsMomentThroughEachSection)
{
  const Sought box(shipped_text("box_girder"));
  EXPECT_GT(box.share(), 0.75);
  EXPECT_LE(box.factor(), upper_of(box.collapse));
  for (const double x : {777.0, 2345.0, 4567.0})
  {
    SpaceVector force;
    SpaceVector moment;
    for (const Truss::MemberForce &loaded : box.checked.forces)
      if (const auto [start, end] = loaded.member.axis; (start[0] - x) * (end[0] - x) < 0)
      {
        const SpaceVector pull = (end[0] > x ? 1 : -1) * loaded.force * unit(end - start);
        force += pull;
        moment += cross(start + box.model.origin, pull);
      }
    EXPECT_LT(force.norm(), 1e3) << x;
    EXPECT_NEAR(moment[0] / box.factor(), 100e6, 1e6) << x;
    EXPECT_NEAR(moment[1] / box.factor(), 100e6, 1e6) << x;
  }
}

TEST(FoundTruss, CarriesMostOfShippedStructuresInSpace)
{
  for (const char *name : {"t_beam", "flanged_wall", "lift_core", "short_box"})
  {
    const Sought structure(shipped_text(name));
    EXPECT_GT(structure.share(), 0.75) << name;
    EXPECT_LE(structure.factor(), upper_of(structure.collapse)) << name;
  }
}

TEST(FoundTruss, TradesMembersForLoad)
{
  const Sought few(shipped_text("wall_with_opening"), {"Analysis/Truss members = 12"});
  EXPECT_LE(few.checked.forces.size(), 12U);
  EXPECT_GT(few.factor(), 0);
  EXPECT_GT(Sought(shipped_text("wall_with_opening")).factor(), 1.1 * few.factor());
  EXPECT_THAT(Sought(shipped_text("wall_with_opening"), {"Analysis/Truss members = 1"}).checked.strength.remark.text(),
              HasSubstr("raise 'Truss members'"));
}

TEST(FoundTruss, OnlyPressesOnLooseBearings)
{
  const Sought beam(shipped_text("tied_arch"),
                    {"Support bearing/Contact = pad", "Load jack/Contact = loose", "Load jack/Friction = 0"});
  EXPECT_GT(beam.share(), 0.9);
  EXPECT_LE(beam.factor(), upper_of(beam.collapse));
}

TEST(FoundTruss, SaysWhatItLeavesUnused)
{
  // Five members have room for the tie alone, so the web's steel is what the truss lacks.
  const Model model =
    model_from(shipped_text("tied_arch"),
               {"Material web/Reinforcement web/Angle = 0", "Material web/Reinforcement web/Ratio = 0.4 %",
                "Material web/Reinforcement web/Yield strength = 500", "Analysis/Truss members = 5"});
  const Collapse collapse = find_collapse(first_mesh(model), Budget());
  const TrussRow row = found_truss_row(model, TrussSite(model, {}).get(), collapse, Budget(), Audience::everyone);
  ASSERT_FALSE(row.unused.empty());
  EXPECT_EQ(row.unused.front().description, "reinforcement 'web'");
  double sum = 0;
  for (const UnusedPart &part : row.unused)
    sum += part.share_of_load;
  EXPECT_NEAR(sum, 1 - row.strength.value.value() / lower_of(collapse), 0.015);
}

void expect_same_factor_from_file(const std::string &name)
{
  const Workshop workshop;
  ASSERT_EQ(workshop.run({shipped(name), "--set", "Analysis/Methods = bounds, truss"}).exit_status, 0);
  const nlohmann::json found = workshop.summary().at("truss_models").back();
  EXPECT_EQ(found.at("name"), "Found truss");
  EXPECT_THAT(text_of(workshop.result("report.html")),
              testing::AllOf(HasSubstr("over the stress field"), HasSubstr("Width or steel"), HasSubstr("CCT")));
  const Workshop again;
  ASSERT_EQ(again.run({workshop.result("found_truss.prm").string()}).exit_status, 0);
  const nlohmann::json drawn = again.summary().at("truss_models");
  ASSERT_EQ(drawn.size(), 1U);
  EXPECT_NEAR(drawn[0].at("load_factor").get<double>() / found.at("load_factor").get<double>(), 1, 1e-6);
  EXPECT_EQ(drawn[0].at("members").size(), found.at("members").size());
}

TEST(FoundTruss, ItsFileGivesItsFactorAgain)
{
  expect_same_factor_from_file("dapped_end");
  expect_same_factor_from_file("box_girder");
}

TEST(FoundTruss, NeedsNoBoundsAndSaysWhyThereIsNone)
{
  const Workshop workshop;
  ASSERT_EQ(workshop.run({shipped("tied_arch"), "--set", "Analysis/Methods = truss"}).exit_status, 0);
  EXPECT_NEAR(workshop.summary().at("truss_models").back().at("load_factor"), 500.0 * 850 / 1200 / 300, 0.015);
  ASSERT_EQ(
    workshop
      .run({shipped("tied_arch"), "--set", "Analysis/Methods = truss", "--set", "Joint pour/Line = 0,500; 1000,500"})
      .exit_status,
    3);
  EXPECT_THAT(workshop.summary().at("truss_models").back().at("reason"), HasSubstr("joint"));
  EXPECT_FALSE(std::filesystem::exists(workshop.result("found_truss.prm")));
}
}
}
